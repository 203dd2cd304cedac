#include "export/plant_shape.h"

#include "lod/lit_mesh.h"

static const float FINEST_TUBES = 0.003F; /* A tolerance; bark that is finer is welded. */

static void paste(const weald_image *from, vec3s tint, const weald_image *to, int left) {
    for (int y = 0; y < from->height; y++) {
        for (int x = 0; x < from->width; x++) {
            weald_pixel pixel = *weald_image_at(from, x, y);
            *weald_image_at(to, left + x, y) = weald_pixel_from_linear(
                glms_vec3_mul(weald_linear(pixel), tint), (float)pixel.alpha / 255);
        }
    }
}

/* Its picture is `count` of the material's, side by side. */
static bool add_finish(weald_asset *asset, weald_asset_material finish,
                       const weald_mipmap *pictures, int count, vec3s tint, weald_error *error) {
    int side = pictures[0].levels[0].width;
    if (!weald_list_reserve(&asset->finishes, 1, error) ||
        !weald_image_create(&finish.picture, count * side, side, error)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        paste(&pictures[i].levels[0], tint, &finish.picture, i * side);
    }
    asset->finishes.items[asset->finishes.count++] = finish;
    return true;
}

bool weald_material_set_add(weald_material_set *material_set, weald_asset *asset,
                            const weald_label *name, const weald_material *material, vec3s tint,
                            weald_error *error) {
    weald_asset_material bark = {.name = weald_label_format("%s_bark", name->text),
                                 .kind = WEALD_MATERIAL_BARK};
    weald_asset_material leaves = {.name = weald_label_format("%s_leaves", name->text),
                                   .kind = WEALD_MATERIAL_FOLIAGE,
                                   .translucency = material->look.translucency /
                                                   (1 + material->look.translucency)};
    material_set->bark = (int)asset->finishes.count;
    return add_finish(asset, bark, &material->pictures[WEALD_PICTURE_BARK], 1, glms_vec3_one(),
                      error) &&
           add_finish(asset, leaves, &material->pictures[WEALD_PICTURE_LEAF],
                      material_set->has_clumps ? 2 : 1, tint, error);
}

/* How far each segment starts from its root, along the wood. */
typedef struct {
    const weald_skeleton *skeleton;
    float *starts;
    float longest;
} ways;

static float length_of(const weald_segment *segment) {
    return glms_vec3_distance(segment->p0, segment->p1);
}

static bool measure_ways(ways *self, const weald_skeleton *skeleton, weald_error *error) {
    const weald_segment *segments = skeleton->segments.items;
    *self =
        (ways){skeleton, weald_allocate(skeleton->segments.count, sizeof(float), error), FLT_MIN};
    for (size_t i = 0; self->starts && i < skeleton->segments.count; i++) {
        int parent = segments[i].parent;
        self->starts[i] = parent < 0 ? 0 : self->starts[parent] + length_of(&segments[parent]);
        self->longest = fmaxf(self->longest, self->starts[i] + length_of(&segments[i]));
    }
    return self->starts != NULL;
}

static float bend_at(const ways *self, const weald_vertex *vertex) {
    const weald_segment *segment = &self->skeleton->segments.items[vertex->segment];
    float along = glms_vec3_distance(segment->p0, weald_segment_nearest(segment, vertex->position));
    bool is_rooted = segment->parent < 0 && vertex->position.y <= 0;
    return is_rooted ? 0 : glm_clamp_zo((self->starts[vertex->segment] + along) / self->longest);
}

static weald_trait trait_of(const weald_vertex *vertex, const weald_specimen *specimen,
                            const ways *wood, float scale) {
    weald_lit_vertex lit = weald_light_vertex(specimen, vertex);
    vec3s tint = glms_vec3_scale(weald_linear(lit.tint), WEALD_TINT_RANGE);
    return (weald_trait){
        .tint = {weald_byte(tint.x), weald_byte(tint.y), weald_byte(tint.z), 255},
        .wind = {{bend_at(wood, vertex), lit.flutter * scale}},
        .rhythm = {{vertex->phase,
                    glm_clamp_zo(vertex->position.y / fmaxf(specimen->bounds[1].y, FLT_MIN))}},
    };
}

/* Vertices at one place bend alike, or a shader would tear the bark along its seams. */
static bool add_traits(weald_piece *piece, const weald_specimen *specimen, float scale,
                       weald_error *error) {
    const weald_mesh *mesh = &piece->mesh;
    ways wood = {0};
    uint32_t *firsts = weald_mesh_shared_positions(mesh, error);
    if (firsts && measure_ways(&wood, &specimen->skeleton, error)) {
        piece->traits = weald_allocate(mesh->vertices.count, sizeof(weald_trait), error);
    }
    for (size_t i = 0; piece->traits && i < mesh->vertices.count; i++) {
        piece->traits[i] = trait_of(&mesh->vertices.items[i], specimen, &wood, scale);
        piece->traits[i].wind.x = piece->traits[firsts[i]].wind.x;
    }
    free(wood.starts);
    free(firsts);
    return piece->traits != NULL;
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
    }
}

static bool finish_piece(weald_piece *piece, const weald_specimen *specimen,
                         weald_shape_options cut, weald_error *error) {
    if (!add_traits(piece, specimen, cut.scale, error)) {
        return false;
    }
    if (cut.is_posed) {
        weald_pose_mesh(weald_sway_poses(specimen->sway), &piece->mesh);
    }
    for (size_t i = 0; i < piece->mesh.vertices.count; i++) {
        weald_vertex *vertex = &piece->mesh.vertices.items[i];
        vertex->position = glms_vec3_scale(vertex->position, cut.scale);
        vertex->normal = glms_vec3_normalize(vertex->normal);
    }
    return true;
}

bool weald_shape_grow(weald_asset_shape *shape, const weald_specimen *specimen,
                      const weald_material_set *material_set, weald_shape_options cut,
                      weald_error *error) {
    const weald_mesh_options options = {cut.tolerance, cut.tolerance < FINEST_TUBES,
                                        cut.root_depth};
    weald_tree_mesh mesh;
    if (!weald_mesh_build(&specimen->skeleton, &specimen->rig, &specimen->material->look, &options,
                          &mesh, error)) {
        return false;
    }
    if (material_set->has_clumps) {
        wind_towards_normals(&mesh.leaves);
        share_picture(&mesh.leaves);
    }
    shape->pieces[0] = (weald_piece){.mesh = mesh.bark, .finish = material_set->bark};
    shape->pieces[1] = (weald_piece){.mesh = mesh.leaves, .finish = material_set->bark + 1};
    return finish_piece(&shape->pieces[0], specimen, cut, error) &&
           finish_piece(&shape->pieces[1], specimen, cut, error);
}
