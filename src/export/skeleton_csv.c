/* Tables of a tree's wood. */
#include "export/skeleton_csv.h"

/* Nine digits give a float back exactly. Adding zero turns -0 into 0. */
static void print_number(float number, FILE *stream) {
    fprintf(stream, ",%.9g", number + 0.0F);
}

static void print_vector(vec3s vector, FILE *stream) {
    for (int axis = 0; axis < 3; axis++) {
        print_number(vector.raw[axis], stream);
    }
}

void weald_skeleton_csv_print(const weald_skeleton *skeleton, FILE *stream) {
    fputs("id,parent,x0,y0,z0,x1,y1,z1,r0,r1\n", stream);
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        const weald_segment *segment = &skeleton->segments.items[i];
        fprintf(stream, "%zu,%d", i, segment->parent);
        print_vector(segment->p0, stream);
        print_vector(segment->p1, stream);
        print_number(segment->r0, stream);
        print_number(segment->r1, stream);
        fputc('\n', stream);
    }
}

void weald_sections_csv_print(const weald_sections *sections, FILE *stream) {
    fputs("segment,x,y,z,radius,tx,ty,tz,nx,ny,nz\n", stream);
    for (size_t i = 0; i < sections->count; i++) {
        const weald_section *section = &sections->items[i];
        fprintf(stream, "%d", section->segment);
        print_vector(section->center, stream);
        print_number(section->radius, stream);
        print_vector(section->tangent, stream);
        print_vector(section->normal, stream);
        fputc('\n', stream);
    }
}
