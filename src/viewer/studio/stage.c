/* What each stage is made of. */
#include "viewer/studio/stage.h"

#include "core/random.h"
#include "tree/rough.h"

const char *const STUDIO_STAGE_NAMES[] = {"string", "skeleton", "simplified",
                                          "rough",  "frames",   "mesh"};

weald_grow_options studio_individual(const studio_request *request, int index) {
    weald_grow_options options = request->grow;
    if (request->row && index > 0) {
        options = request->row[index];
        options.seed += request->grow.seed - request->row[0].seed;
        return options;
    }
    options.seed += (uint32_t)index;
    if (index > 0 && !isnan(request->last_age)) {
        float share = (float)index / (float)(request->count - 1);
        options.age = glm_clamp_zo(weald_mix(options.age, request->last_age, share));
    }
    return options;
}

float studio_age(const studio_request *request) {
    return isnan(request->grow.age) ? weald_age_of_seed(request->grow.seed) : request->grow.age;
}

bool studio_grow(const weald_model *model, const studio_request *request, int index,
                 weald_grown_tree *tree, weald_error *error) {
    weald_tree_description description = weald_tree_description_defaults();
    description.growth = studio_individual(request, index);
    description.guesses_units = true;
    description.is_simplified = request->stage != STUDIO_SKELETON;
    description.bone_limit = WEALD_POSING_BONES;
    return weald_grown_tree_create(tree, model, &description, error);
}

bool studio_mesh(const weald_grown_tree *tree, const studio_request *request, int index,
                 weald_tree_mesh *mesh, weald_error *error) {
    if (request->stage == STUDIO_ROUGH) {
        weald_rough_options options = weald_rough_defaults();
        options.seed = studio_individual(request, index).seed;
        return weald_rough_build(&tree->skeleton, &tree->look, &options, mesh, error);
    }
    return weald_grown_tree_mesh(tree, weald_mesh_preview((float)request->tolerance), mesh, error);
}

bool studio_sections(const weald_skeleton *skeleton, weald_sections *sections, weald_error *error) {
    const size_t many_segments = 1000; /* Past this, the course's divisions are only a blur. */
    int divisions = skeleton->segments.count > many_segments ? 2 : 4;
    return weald_sections_build(skeleton, divisions, sections, error);
}
