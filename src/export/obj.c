/* OBJ's faces number positions apart from texture coordinates and normals, from 1, through the
 * whole file. */
#include "export/obj.h"

#include "export/side_files.h"
#include "physics/pose.h"

typedef struct {
    FILE *stream;
    const weald_asset *asset;
    uint32_t positions, vertices; /* Written so far. */
} obj_writer;

/* With no instance, the mesh stays exactly as it is. */
static vec3s placed(const weald_instance *instance, vec3s position) {
    if (!instance) {
        return position;
    }
    vec3s stretched = glms_vec3_mul(position, glms_vec3_divs(instance->scale, instance->scale.y));
    return weald_along(instance->position, weald_turn(weald_instance_turn(instance), stretched),
                       instance->scale.y);
}

static vec3s turned(const weald_instance *instance, vec3s normal) {
    if (!instance) {
        return normal;
    }
    if (!glms_vec3_eq_all(instance->scale)) {
        normal = glms_vec3_normalize(glms_vec3_div(normal, instance->scale));
    }
    return weald_turn(weald_instance_turn(instance), normal);
}

/* Turns each entry of `shared` from a vertex's number into its position's number in the file. */
static void write_positions(obj_writer *self, const weald_mesh *mesh,
                            const weald_instance *instance, uint32_t *shared) {
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        if (shared[i] == i) {
            vec3s place = placed(instance, mesh->vertices.items[i].position);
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

static bool write_mesh(obj_writer *self, const weald_mesh *mesh, const weald_instance *instance,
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

static void start_object(const obj_writer *self, const char *name, const weald_piece *piece) {
    fprintf(self->stream, "o %s\n", name);
    if (self->asset->materials.count > 0) {
        fprintf(self->stream, "usemtl %s\n",
                self->asset->materials.items[piece->material].name.text);
    }
}

/* Each piece is an object. An only piece takes the level's name. */
static bool write_level(obj_writer *self, const weald_level *level, weald_error *error) {
    bool written = true;
    for (size_t i = 0; written && i < level->pieces.count; i++) {
        const weald_piece *piece = &level->pieces.items[i];
        start_object(self, level->pieces.count == 1 ? level->name.text : piece->name.text, piece);
        written = write_mesh(self, &piece->mesh, NULL, error);
    }
    return written;
}

static size_t most_pieces(const weald_asset *asset) {
    size_t most = 0;
    for (size_t i = 0; i < asset->prototypes.count; i++) {
        size_t count = weald_prototype_finest(&asset->prototypes.items[i])->pieces.count;
        most = count > most ? count : most;
    }
    return most;
}

/* Merges one piece of every instance: for trees, the bark or else the leaves. */
static bool write_batches(obj_writer *self, size_t index, size_t pieces,
                          const weald_context *context, weald_error *error) {
    const weald_asset *asset = self->asset;
    const weald_instance *first = NULL; /* In the batch. */
    uint32_t first_vertex = 0;
    int batches = 0;
    bool going = true;
    for (size_t i = 0; going && i < asset->instances.count && !ferror(self->stream); i++) {
        const weald_instance *tree = &asset->instances.items[i];
        const weald_level *level = weald_instance_level(asset, tree);
        if (index >= level->pieces.count || weald_piece_is_empty(&level->pieces.items[index])) {
            continue;
        }
        const weald_piece *piece = &level->pieces.items[index];
        if (!first || !weald_in_one_cell(first, tree) ||
            piece->material != weald_instance_level(asset, first)->pieces.items[index].material ||
            self->vertices - first_vertex + piece->mesh.vertices.count > UINT16_MAX) {
            const char *material = asset->materials.items[piece->material].name.text;
            start_object(self, weald_label_format("%s_%d", material, ++batches).text, piece);
            first = tree;
            first_vertex = self->vertices;
        }
        double done =
            ((double)index + (double)(i + 1) / (double)asset->instances.count) / (double)pieces;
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
    for (size_t i = 0; i < asset->materials.count; i++) {
        const weald_material *material = &asset->materials.items[i];
        fprintf(output.stream, "newmtl %s\nKd 1 1 1\nKs 0 0 0\nNs 10\nillum 1\nmap_Kd %s\n",
                material->name.text, weald_side_picture(path, material, false).text);
        if (material->kind == WEALD_MATERIAL_FOLIAGE) {
            fprintf(output.stream, "map_d %s\n", weald_side_picture(path, material, true).text);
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
    obj_writer self = {.stream = output.stream, .asset = asset};
    weald_path materials = weald_side_materials(path);
    bool has_materials = asset->materials.count > 0;
    fputs("# From Weald, Y up.\n", self.stream);
    if (has_materials) {
        fprintf(self.stream, "mtllib %s\n", materials.text);
    }
    bool going = true;
    for (size_t i = 0; going && i < asset->prototypes.count; i++) {
        const weald_prototype *prototype = &asset->prototypes.items[i];
        going = prototype->species || write_level(&self, weald_prototype_finest(prototype), error);
    }
    size_t pieces = most_pieces(asset);
    for (size_t index = 0; going && index < pieces; index++) {
        going = write_batches(&self, index, pieces, context, error);
    }
    going = going && weald_side_files_may_follow(&output, error) &&
            (!has_materials || write_materials(asset, path, materials.text, error));
    return weald_output_close(&output, going, error);
}

bool weald_obj_write(const weald_tree_mesh *mesh, const char *path, weald_error *error) {
    weald_piece pieces[] = {{.name = {"bark"}, .mesh = mesh->bark},
                            {.name = {"leaves"}, .mesh = mesh->leaves}};
    weald_level level = {.pieces = {pieces, 2, 2}};
    weald_prototype tree = {.levels = {&level, 1, 1}};
    return weald_obj_write_asset(&(weald_asset){.prototypes = {&tree, 1, 1}}, path, NULL, error);
}
