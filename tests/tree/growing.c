/* Models from text, for the tests of the plant language. */
#include "support/check.h"

#include "tree/growing.h"

static const char PATH[] = "plant.lsys";

weald_model *model_from_text(const char *text) {
    weald_error error;
    weald_model *model = weald_model_parse(text, PATH, &error);
    assert_succeeds(model, error);
    return model;
}

weald_model *model_by_name(const char *name) {
    weald_context context = weald_context_defaults();
    weald_error error;
    weald_path path;
    assert_succeeds(weald_model_find(name, NULL, &path, &error), error);
    weald_model *model = weald_model_load(path.text, &context, &error);
    assert_succeeds(model, error);
    return model;
}

weald_grow_options options_with_seed(uint32_t seed) {
    weald_grow_options options = weald_grow_defaults();
    options.seed = seed;
    return options;
}

char *word_from_text(const char *text, weald_grow_options options) {
    weald_model *model = model_from_text(text);
    weald_error error;
    char *word = weald_grow_word(model, &options, &error);
    assert_succeeds(word, error);
    weald_model_free(model);
    return word;
}

weald_skeleton skeleton_from_text(const char *text) {
    weald_model *model = model_from_text(text);
    weald_grow_options options = weald_grow_defaults();
    weald_skeleton skeleton;
    weald_error error;
    assert_succeeds(weald_grow_skeleton(model, &options, &skeleton, &error), error);
    weald_model_free(model);
    check_skeleton_is_sound(&skeleton);
    return skeleton;
}

weald_error refusal_of_text(const char *text) {
    weald_error error;
    weald_model *model = weald_model_parse(text, PATH, &error);
    weald_grow_options options = weald_grow_defaults();
    weald_skeleton skeleton;
    check_that(!model || !weald_grow_tree(model, &options, &skeleton, &error), "grew: %s", text);
    weald_model_free(model);
    return error;
}

static void check_segment(const weald_segment *segments, int32_t index) {
    const weald_segment *own = &segments[index];
    assert_true(own->parent >= -1 && own->parent < index);
    assert_true(own->parent < 0 || glms_vec3_eqv(own->p0, segments[own->parent].p1));
    assert_true(glms_vec3_isvalid(own->p0) && glms_vec3_isvalid(own->p1));
    assert_true(own->r0 > 0 && own->r1 > 0 && own->r1 <= own->r0 && isfinite(own->r0));
}

void check_skeleton_is_sound(const weald_skeleton *skeleton) {
    assert_true(skeleton->segments.count > 0);
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        check_segment(skeleton->segments.items, (int32_t)i);
    }
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        const weald_leaf *leaf = &skeleton->leaves.items[i];
        assert_in_range(leaf->segment, 0, skeleton->segments.count - 1);
        assert_true(glms_vec3_isvalid(leaf->position) && leaf->length > 0);
        assert_near(glms_vec3_norm(leaf->direction), 1, 1e-3);
        assert_near(glms_vec3_norm(leaf->normal), 1, 1e-3);
        assert_near(glms_vec3_dot(leaf->direction, leaf->normal), 0, 1e-3);
    }
}
