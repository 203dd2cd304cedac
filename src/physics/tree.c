/* The library's tree: grown, meshed and swaying, behind plain arrays. */
#include "physics/sway.h"
#include "tree/grown_tree.h"
#include "tree/texture.h"

#include <assert.h>
#include <string.h>

/* The triangles of one picture. */
typedef struct {
    weald_mesh at_rest, posed; /* Only the first has indices. */
    WEALD_LIST(vec3s) positions, normals;
    WEALD_LIST(vec2s) uvs;
} surface;

struct weald_tree {
    float scale;
    weald_sway *sway;
    surface surfaces[WEALD_PICTURE_COUNT];
};

weald_tree_options weald_tree_defaults(void) {
    return (weald_tree_options){.seed = 1, .height = NAN};
}

static bool check_options(const weald_tree_options *options, weald_error *error) {
    if (!isnan(options->height) && !(options->height > 0 && options->height < 1e4F)) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "a tree cannot be %g m tall; give a height above 0, or NaN for the model's own",
            options->height);
    }
    if (!(options->tolerance >= 0 && options->tolerance <= 1)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "a tree's tolerance is %g; give a share from 0 to 1", options->tolerance);
    }
    return fabs(options->x) + fabs(options->y) + fabsf(options->rotation) < 1e9 ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "a tree's place or rotation is not a number below a billion");
}

static bool share_out(weald_tree *tree, const weald_mesh *mesh, weald_error *error) {
    uint32_t *places = weald_allocate(mesh->vertices.count, sizeof *places, error);
    bool shared = places != NULL;
    for (size_t i = 0; shared && i < mesh->vertices.count; i++) {
        weald_mesh *own = &tree->surfaces[mesh->vertices.items[i].picture].at_rest;
        places[i] = (uint32_t)own->vertices.count;
        shared = weald_list_push(&own->vertices, mesh->vertices.items[i], error);
    }
    for (size_t i = 0; shared && i < mesh->indices.count; i++) {
        uint32_t vertex = mesh->indices.items[i];
        weald_mesh *own = &tree->surfaces[mesh->vertices.items[vertex].picture].at_rest;
        shared = weald_list_push(&own->indices, places[vertex], error);
    }
    free(places);
    return shared;
}

static void publish(surface *part, const weald_mesh *mesh, float scale) {
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        part->positions.items[i] = glms_vec3_scale(mesh->vertices.items[i].position, scale);
        part->normals.items[i] = mesh->vertices.items[i].normal;
        part->uvs.items[i] = mesh->vertices.items[i].uv;
    }
}

static bool lay_out(weald_tree *tree, weald_error *error) {
    for (surface *part = tree->surfaces; part < tree->surfaces + WEALD_PICTURE_COUNT; part++) {
        size_t count = part->at_rest.vertices.count;
        if (!weald_list_reserve(&part->posed.vertices, count, error) ||
            !weald_list_reserve(&part->positions, count, error) ||
            !weald_list_reserve(&part->normals, count, error) ||
            !weald_list_reserve(&part->uvs, count, error)) {
            return false;
        }
        publish(part, &part->at_rest, tree->scale);
    }
    return true;
}

static bool build(weald_tree *tree, const weald_grown_tree *grown,
                  const weald_tree_options *options, weald_error *error) {
    tree->scale = grown->scale;
    weald_stance stance = {options->x, options->y, glm_rad(options->rotation), tree->scale};
    weald_tree_mesh mesh;
    if (weald_grown_tree_mesh(grown, weald_mesh_preview(options->tolerance), &mesh, error) &&
        share_out(tree, &mesh.bark, error) && share_out(tree, &mesh.leaves, error) &&
        lay_out(tree, error)) {
        tree->sway = weald_sway_create(&grown->skeleton, &grown->rig, &grown->look, stance, error);
    }
    weald_tree_mesh_free(&mesh);
    return tree->sway != NULL;
}

/* The options with their plant's own in place of those that it stands in for. */
static weald_tree_options settled(weald_tree_options options) {
    if (options.plant) {
        options.height = options.plant->height;
        options.x = options.plant->x;
        options.y = options.plant->y;
        options.rotation = options.plant->rotation;
    }
    return options;
}

static weald_tree_description description_of(const weald_tree_options *options) {
    weald_tree_description description = weald_tree_description_defaults();
    description.growth.seed = options->seed;
    description.height = options->height;
    if (options->plant) {
        description = weald_tree_description_of(options->plant);
        description.growth.life.slope = options->slope;
    }
    return description;
}

weald_tree *weald_tree_grow(const weald_model *model, const weald_tree_options *options,
                            weald_error *error) {
    weald_tree_options own = settled(*options);
    weald_tree_description description = description_of(&own);
    weald_grown_tree grown = {0};
    weald_tree *tree = check_options(&own, error) ? weald_allocate(1, sizeof *tree, error) : NULL;
    bool built = tree && weald_grown_tree_create(&grown, model, &description, error) &&
                 build(tree, &grown, &own, error);
    weald_grown_tree_free(&grown);
    if (!built) {
        weald_tree_free(tree);
        return NULL;
    }
    return tree;
}

weald_triangles weald_tree_triangles(const weald_tree *tree, weald_picture picture) {
    assert(picture < WEALD_PICTURE_COUNT);
    const surface *part = &tree->surfaces[picture];
    return (weald_triangles){
        .positions = (const float *)part->positions.items,
        .normals = (const float *)part->normals.items,
        .uvs = (const float *)part->uvs.items,
        .vertex_count = part->at_rest.vertices.count,
        .indices = part->at_rest.indices.items,
        .index_count = part->at_rest.indices.count,
    };
}

void weald_tree_step(weald_tree *tree, const weald_wind *wind, double time) {
    assert(wind->speed >= 0 && isfinite(wind->speed + wind->direction) && !isnan(time));
    weald_sway_advance(tree->sway, wind, time);
    for (surface *part = tree->surfaces; part < tree->surfaces + WEALD_PICTURE_COUNT; part++) {
        part->posed.vertices.count = part->at_rest.vertices.count;
        for (size_t i = 0; i < part->posed.vertices.count; i++) {
            part->posed.vertices.items[i] = part->at_rest.vertices.items[i];
        }
        weald_pose_mesh(weald_sway_poses(tree->sway), &part->posed);
        publish(part, &part->posed, tree->scale);
    }
}

void weald_tree_free(weald_tree *tree) {
    if (!tree) {
        return;
    }
    for (surface *part = tree->surfaces; part < tree->surfaces + WEALD_PICTURE_COUNT; part++) {
        weald_mesh_free(&part->at_rest);
        weald_mesh_free(&part->posed);
        free(part->positions.items);
        free(part->normals.items);
        free(part->uvs.items);
    }
    if (tree->sway) {
        weald_sway_free(tree->sway);
    }
    free(tree);
}

bool weald_model_paint(const weald_model *model, weald_picture picture, uint8_t *pixels,
                       weald_error *error) {
    assert(picture < WEALD_PICTURE_COUNT);
    weald_image own = {0}, clump = {0};
    bool painted = picture == WEALD_PICTURE_BARK ? weald_bark_texture(model, &own, error)
                                                 : weald_leaf_texture(model, &own, error);
    painted = painted && (picture != WEALD_PICTURE_CLUMP ||
                          weald_clump_texture(&own, weald_model_look(model), &clump, error));
    if (painted) {
        memcpy(pixels, picture == WEALD_PICTURE_CLUMP ? clump.pixels : own.pixels,
               sizeof(weald_pixel) * WEALD_TEXTURE_SIZE * WEALD_TEXTURE_SIZE);
    }
    weald_image_free(&own);
    weald_image_free(&clump);
    return painted;
}
