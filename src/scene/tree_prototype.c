#include "scene/tree_prototype.h"

#include "scene/tints.h"
#include "scene/tree_level.h"

static void paste(const weald_image *from, vec3s tint, const weald_image *to, int left) {
    for (int y = 0; y < from->height; y++) {
        for (int x = 0; x < from->width; x++) {
            weald_pixel pixel = *weald_image_at(from, x, y);
            *weald_image_at(to, left + x, y) = weald_pixel_from_linear(
                glms_vec3_mul(weald_linear(pixel), tint), (float)pixel.alpha / 255);
        }
    }
}

/* Adds a material whose picture has those of `count` others, of one size, side by side. */
static bool add_joined(weald_asset *asset, const weald_label *name, const weald_material *sources,
                       int count, vec3s tint, weald_error *error) {
    weald_material joined = *sources;
    joined.name = weald_label_format("%s_%s", name->text, sources->name.text);
    int width = sources->picture.width;
    const weald_image *picture =
        weald_asset_add_material(asset, joined, count * width, sources->picture.height, error);
    for (int i = 0; picture && i < count; i++) {
        paste(&sources[i].picture, tint, picture, i * width);
    }
    return picture != NULL;
}

bool weald_tree_atlas_add(weald_tree_atlas *atlas, weald_asset *asset, const weald_label *name,
                          const weald_tree_materials *source, vec3s tint, weald_error *error) {
    atlas->bark = (int)asset->materials.count;
    return add_joined(asset, name, &source->materials[WEALD_PICTURE_BARK], 1, glms_vec3_one(),
                      error) &&
           add_joined(asset, name, &source->materials[WEALD_PICTURE_LEAF],
                      atlas->has_clumps ? 2 : 1, tint, error);
}

/* How far each segment starts from its root, along the wood. */
typedef struct {
    const weald_skeleton *skeleton;
    float *starts;
    float longest;
} path_lengths;

static float length_of(const weald_segment *segment) {
    return glms_vec3_distance(segment->p0, segment->p1);
}

static bool measure_paths(path_lengths *self, const weald_skeleton *skeleton, weald_error *error) {
    const weald_segment *segments = skeleton->segments.items;
    *self = (path_lengths){skeleton, weald_allocate(skeleton->segments.count, sizeof(float), error),
                           FLT_MIN};
    for (size_t i = 0; self->starts && i < skeleton->segments.count; i++) {
        int parent = segments[i].parent;
        self->starts[i] = parent < 0 ? 0 : self->starts[parent] + length_of(&segments[parent]);
        self->longest = fmaxf(self->longest, self->starts[i] + length_of(&segments[i]));
    }
    return self->starts != NULL;
}

static float bend_at(const path_lengths *self, const weald_vertex *vertex) {
    const weald_segment *segment = &self->skeleton->segments.items[vertex->segment];
    float along = glms_vec3_distance(segment->p0, weald_segment_nearest(segment, vertex->position));
    bool is_rooted = segment->parent < 0 && vertex->position.y <= 0;
    return is_rooted ? 0 : glm_clamp_zo((self->starts[vertex->segment] + along) / self->longest);
}

static weald_vertex_extras extras_of(const weald_vertex *vertex, const weald_tree_source *source,
                                     const path_lengths *wood) {
    const weald_grown_tree *tree = source->tree;
    weald_crown_stencil stencil = weald_crown_locate(source->crown, vertex->position);
    float openness = weald_crown_sample(&stencil, source->crown->openness);
    /* Rounded as in the viewer's meshes, so that a file has the colours of a picture. */
    weald_pixel packed = weald_tint_pack(weald_vertex_tint(tree, vertex, openness), 0);
    vec3s tint = glms_vec3_scale(weald_linear(packed), WEALD_TINT_RANGE);
    return (weald_vertex_extras){
        .tint = {weald_byte(tint.x), weald_byte(tint.y), weald_byte(tint.z), 255},
        .wind = {{bend_at(wood, vertex), vertex->flutter * tree->look.flutter * source->scale}},
        .rhythm = {{vertex->phase,
                    glm_clamp_zo(vertex->position.y / fmaxf(tree->bounds[1].y, FLT_MIN))}},
    };
}

/* Vertices at one place bend alike, or a shader would tear the bark along its seams. */
static bool add_extras(weald_piece *piece, const weald_tree_source *source, weald_error *error) {
    const weald_mesh *mesh = &piece->mesh;
    path_lengths wood = {0};
    uint32_t *firsts = weald_mesh_shared_positions(mesh, error);
    if (firsts && measure_paths(&wood, &source->tree->skeleton, error)) {
        piece->extras = weald_allocate(mesh->vertices.count, sizeof(weald_vertex_extras), error);
    }
    for (size_t i = 0; piece->extras && i < mesh->vertices.count; i++) {
        piece->extras[i] = extras_of(&mesh->vertices.items[i], source, &wood);
        piece->extras[i].wind.x = piece->extras[firsts[i]].wind.x;
    }
    free(wood.starts);
    free(firsts);
    return piece->extras != NULL;
}

/* A clump is lit by its leaves' mean normal. An engine takes a card's front from its winding, and
 * would light it from behind where the two disagree. */
static void wind_towards_normals(const weald_mesh *mesh) {
    for (uint32_t *corner = mesh->indices.items; corner < mesh->indices.items + mesh->indices.count;
         corner += 3) {
        const weald_vertex *vertices = mesh->vertices.items;
        vec3s from = vertices[corner[0]].position;
        vec3s front = glms_vec3_cross(glms_vec3_sub(vertices[corner[1]].position, from),
                                      glms_vec3_sub(vertices[corner[2]].position, from));
        if (glms_vec3_dot(front, vertices[corner[0]].normal) < 0) {
            uint32_t second = corner[1];
            corner[1] = corner[2];
            corner[2] = second;
        }
    }
}

static void share_picture(const weald_mesh *foliage) {
    for (size_t i = 0; i < foliage->vertices.count; i++) {
        weald_vertex *vertex = &foliage->vertices.items[i];
        vertex->uv.x = (vertex->uv.x + (vertex->picture == WEALD_PICTURE_CLUMP ? 1.0F : 0)) / 2;
        vertex->picture = WEALD_PICTURE_LEAF;
    }
}

static bool place_piece(weald_piece *piece, const weald_tree_source *source, weald_error *error) {
    piece->material += source->atlas.bark;
    if (!add_extras(piece, source, error)) {
        return false;
    }
    if (source->poses) {
        weald_pose_mesh(source->poses, &piece->mesh);
    }
    for (size_t i = 0; i < piece->mesh.vertices.count; i++) {
        weald_vertex *vertex = &piece->mesh.vertices.items[i];
        vertex->position = glms_vec3_scale(vertex->position, source->scale);
        vertex->normal = glms_vec3_normalize(vertex->normal);
    }
    return true;
}

bool weald_prototype_add_tree_level(weald_prototype *prototype, weald_label name,
                                    const weald_tree_source *source, float tolerance,
                                    weald_error *error) {
    weald_mesh_options options = weald_mesh_within(tolerance);
    options.root_depth = source->root_depth;
    weald_level *level = weald_prototype_add_level(prototype, name, error);
    if (!level || !weald_tree_level_build(level, source->tree, options, error)) {
        return false;
    }
    weald_piece *pieces = level->pieces.items;
    if (source->atlas.has_clumps) {
        wind_towards_normals(&pieces[WEALD_LEAVES_PIECE].mesh);
        share_picture(&pieces[WEALD_LEAVES_PIECE].mesh);
    }
    return place_piece(&pieces[WEALD_BARK_PIECE], source, error) &&
           place_piece(&pieces[WEALD_LEAVES_PIECE], source, error);
}
