#include "scene/examples.h"

#include "scene/projection.h"

bool weald_example_grow(weald_grown_tree *tree, weald_level *level, const weald_model *model,
                        int example, int side, weald_error *error) {
    weald_tree_description description = weald_tree_description_defaults();
    description.growth.seed = (uint32_t)example + 1;
    description.growth.age = ((float)example + 0.5F) / WEALD_AGES;
    description.height = 20; /* Any height will do: examples are measured in heights. */
    *level = (weald_level){0};
    return weald_grown_tree_create(tree, model, &description, error) &&
           weald_tree_level_build(level, tree, weald_mesh_preview(0.5F / (float)side), error);
}

bool weald_example_spread(const weald_model *model, int example, float *spread,
                          weald_error *error) {
    weald_grown_tree tree;
    weald_level level;
    bool grown = weald_example_grow(&tree, &level, model, example, WEALD_DRAFT_SIDE, error);
    if (grown) {
        weald_projection from_above = weald_projection_from(GLM_PI_2f, tree.scale / tree.height);
        vec3s frame[2];
        weald_projection_frame(&from_above, &level, frame);
        *spread = weald_frame_spread(frame[0].x, frame[1].x, frame[0].y, frame[1].y);
    }
    weald_level_free(&level);
    weald_grown_tree_free(&tree);
    return grown;
}
