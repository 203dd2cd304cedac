/* OBJ's faces number positions apart from texture coordinates and normals, from 1, through the
 * whole file. */
#include "export/obj.h"

#include "export/side_files.h"
#include "physics/pose.h"

typedef struct {
    FILE *stream;
    const weald_asset *asset;
    uint32_t positions, vertices; /* Written so far. */
} writer;

/* With no instance, the mesh stays exactly as it is. */
static vec3s turned(const weald_instance *instance, vec3s vector) {
    return instance ? weald_turn(weald_instance_turn(instance), vector) : vector;
}

/* Turns each entry of `shared` from a vertex's number into its position's number in the file. */
static void write_positions(writer *self, const weald_mesh *mesh, const weald_instance *instance,
                            uint32_t *shared) {
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        if (shared[i] == i) {
            vec3s place = turned(instance, mesh->vertices.items[i].position);
            place = instance ? weald_along(instance->position, place, instance->scale) : place;
            /* Nine digits keep distinct floats distinct. */
            fprintf(self->stream, "v %.9g %.9g %.9g\n", place.x, place.y, place.z);
            shared[i] = ++self->positions;
        } else {
            shared[i] = shared[shared[i]];
        }
    }
}

static void write_attributes(FILE *stream, const weald_mesh *mesh, const weald_instance *instance) {
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        vec2s uv = mesh->vertices.items[i].uv;
        fprintf(stream, "vt %.7g %.7g\n", uv.x, 1 - uv.y); /* OBJ's v runs up the picture. */
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        vec3s normal = turned(instance, mesh->vertices.items[i].normal);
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

static bool write_mesh(writer *self, const weald_mesh *mesh, const weald_instance *instance,
                       weald_error *error) {
    uint32_t *positions = weald_mesh_shared_positions(mesh, error);
    if (!positions) {
        return false;
    }
    write_positions(self, mesh, instance, positions);
    write_attributes(self->stream, mesh, instance);
    write_faces(self->stream, mesh, positions, self->vertices + 1);
    self->vertices += (uint32_t)mesh->vertices.count;
    free(positions);
    return true;
}

static void start_object(const writer *self, const char *name, const weald_piece *piece) {
    fprintf(self->stream, "o %s\n", name);
    if (piece->finish >= 0) {
        fprintf(self->stream, "usemtl %s\n", self->asset->finishes.items[piece->finish].name.text);
    }
}

static bool write_shape(writer *self, const weald_asset_shape *shape, weald_error *error) {
    static const char *const names[WEALD_PIECES] = {"bark", "leaves"};
    int finish = shape->pieces[0].finish;
    bool is_ground =
        finish >= 0 && self->asset->finishes.items[finish].kind == WEALD_MATERIAL_GROUND;
    bool written = true;
    for (int i = 0; written && i < (is_ground ? 1 : WEALD_PIECES); i++) {
        start_object(self, is_ground ? shape->name.text : names[i], &shape->pieces[i]);
        written = write_mesh(self, &shape->pieces[i].mesh, NULL, error);
    }
    return written;
}

/* Of every instance's bark, or else of its leaves. */
static bool write_batches(writer *self, int side, const weald_context *context,
                          weald_error *error) {
    const weald_asset *asset = self->asset;
    const weald_instance *first = NULL; /* In the batch. */
    uint32_t first_vertex = 0;
    int batches = 0;
    bool going = true;
    for (size_t i = 0; going && i < asset->instances.count && !ferror(self->stream); i++) {
        const weald_instance *tree = &asset->instances.items[i];
        const weald_piece *piece = &asset->shapes.items[tree->shape].pieces[side];
        if (weald_piece_is_empty(piece)) {
            continue;
        }
        if (!first || !weald_in_one_cell(first, tree) ||
            piece->finish != asset->shapes.items[first->shape].pieces[side].finish ||
            self->vertices - first_vertex + piece->mesh.vertices.count > UINT16_MAX) {
            const char *finish = asset->finishes.items[piece->finish].name.text;
            start_object(self, weald_label_format("%s_%d", finish, ++batches).text, piece);
            first = tree;
            first_vertex = self->vertices;
        }
        double done = (side + (double)(i + 1) / (double)asset->instances.count) / WEALD_PIECES;
        going = write_mesh(self, &piece->mesh, tree, error) &&
                weald_progress(context, "merging trees", done, error);
    }
    return going;
}

static bool write_materials(const weald_asset *asset, const char *path, const char *name,
                            weald_error *error) {
    weald_output output;
    if (!weald_side_pictures_write(asset, path, true, error) ||
        !weald_output_open(&output, weald_side_place(path, name).text, error)) {
        return false;
    }
    for (size_t i = 0; i < asset->finishes.count; i++) {
        const weald_asset_material *finish = &asset->finishes.items[i];
        fprintf(output.stream, "newmtl %s\nKd 1 1 1\nKs 0 0 0\nNs 10\nillum 1\nmap_Kd %s\n",
                finish->name.text, weald_side_picture(path, finish, false).text);
        if (finish->kind == WEALD_MATERIAL_FOLIAGE) {
            fprintf(output.stream, "map_d %s\n", weald_side_picture(path, finish, true).text);
        }
        fputc('\n', output.stream);
    }
    return weald_output_close(&output, true, error);
}

bool weald_obj_write_asset(const weald_asset *asset, const char *path, const weald_context *context,
                           weald_error *error) {
    weald_output output;
    if (!weald_output_open(&output, path, error)) {
        return false;
    }
    writer self = {.stream = output.stream, .asset = asset};
    weald_path materials = weald_side_materials(path);
    bool has_materials = asset->finishes.count > 0;
    fputs("# From Weald, Y up.\n", self.stream);
    if (has_materials) {
        fprintf(self.stream, "mtllib %s\n", materials.text);
    }
    bool going = true;
    for (size_t i = 0; going && i < asset->shapes.count; i++) {
        going =
            asset->shapes.items[i].species || write_shape(&self, &asset->shapes.items[i], error);
    }
    for (int side = 0; going && side < WEALD_PIECES; side++) {
        going = write_batches(&self, side, context, error);
    }
    going = going && weald_side_files_may_follow(&output, error) &&
            (!has_materials || write_materials(asset, path, materials.text, error));
    return weald_output_close(&output, going, error);
}

bool weald_obj_write(const weald_tree_mesh *mesh, const char *path, weald_error *error) {
    weald_asset_shape tree = {.pieces = {{mesh->bark, NULL, -1}, {mesh->leaves, NULL, -1}}};
    return weald_obj_write_asset(&(weald_asset){.shapes = {&tree, 1, 1}}, path, NULL, error);
}
