/* Writes Wavefront OBJ, whose faces number positions apart from texture coordinates and normals. */
#include "export/obj.h"

#include "core/file.h"

/* What the objects before this one have written; OBJ numbers from 1 through the whole file. */
typedef struct {
    uint32_t positions, vertices;
} written_counts;

/* Turns each entry of `shared` from a vertex's number into its position's number in the file. */
static void write_positions(FILE *stream, const weald_mesh *mesh, uint32_t *shared,
                            written_counts *written) {
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        if (shared[i] == i) {
            vec3s position = mesh->vertices.items[i].position;
            /* Nine digits keep distinct floats distinct. */
            fprintf(stream, "v %.9g %.9g %.9g\n", position.x, position.y, position.z);
            shared[i] = ++written->positions;
        } else {
            shared[i] = shared[shared[i]];
        }
    }
}

static void write_attributes(FILE *stream, const weald_mesh *mesh) {
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        vec2s uv = mesh->vertices.items[i].uv;
        fprintf(stream, "vt %.7g %.7g\n", uv.x, 1 - uv.y); /* OBJ's v runs up the picture. */
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        vec3s normal = mesh->vertices.items[i].normal;
        fprintf(stream, "vn %.5f %.5f %.5f\n", normal.x, normal.y, normal.z);
    }
}

static void write_faces(FILE *stream, const weald_mesh *mesh, const uint32_t *positions,
                        uint32_t first_vertex) {
    for (size_t i = 0; i < mesh->indices.count; i++) {
        uint32_t vertex = mesh->indices.items[i];
        fprintf(stream, "%s %u/%u/%u%s", i % 3 == 0 ? "f" : "", positions[vertex],
                first_vertex + vertex, first_vertex + vertex, i % 3 == 2 ? "\n" : "");
    }
}

static bool write_object(FILE *stream, const char *name, const weald_mesh *mesh,
                         written_counts *written, weald_error *error) {
    uint32_t *positions = weald_mesh_shared_positions(mesh, error);
    if (!positions) {
        return false;
    }
    fprintf(stream, "o %s\n", name);
    write_positions(stream, mesh, positions, written);
    write_attributes(stream, mesh);
    write_faces(stream, mesh, positions, written->vertices + 1);
    written->vertices += (uint32_t)mesh->vertices.count;
    free(positions);
    return true;
}

bool weald_obj_write(const weald_tree_mesh *mesh, const char *path, weald_error *error) {
    weald_output output;
    if (!weald_output_open(&output, path, error)) {
        return false;
    }
    fputs("# A tree from Weald, Y up.\n", output.stream);
    written_counts written = {0};
    bool complete = write_object(output.stream, "bark", &mesh->bark, &written, error) &&
                    write_object(output.stream, "leaves", &mesh->leaves, &written, error);
    return weald_output_close(&output, complete, error);
}
