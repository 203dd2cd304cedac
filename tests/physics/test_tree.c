/* The library's tree. */
#include "support/check.h"

static weald_model *load(const char *name) {
    weald_context context = weald_context_defaults();
    weald_error error;
    weald_model *model = weald_model_load(name, &context, &error);
    assert_succeeds(model, error);
    return model;
}

/* Also checks each triangle's corners. */
static float top_of(const weald_tree *tree) {
    float top = 0;
    for (weald_picture picture = 0; picture < WEALD_PICTURE_COUNT; picture++) {
        weald_triangles part = weald_tree_triangles(tree, picture);
        assert_int_equal(part.index_count % 3, 0);
        for (size_t i = 0; i < part.index_count; i++) {
            assert_true(part.indices[i] < part.vertex_count);
            const float *normal = &part.normals[3 * (size_t)part.indices[i]];
            assert_near(hypotf(hypotf(normal[0], normal[1]), normal[2]), 1, 1e-3);
            top = fmaxf(top, part.positions[3 * (size_t)part.indices[i] + 1]);
        }
    }
    return top;
}

TEST(a_tree_is_as_tall_as_asked_at_any_tolerance_and_keeps_so_in_calm_air) {
    weald_model *model = load("fir");
    for (int coarse = 0; coarse <= 1; coarse++) {
        weald_tree_options options = weald_tree_defaults();
        options.height = 11;
        options.tolerance = 0.01F * (float)coarse;
        weald_error error;
        weald_tree *tree = weald_tree_grow(model, &options, &error);
        assert_succeeds(tree, error);
        float top = top_of(tree);
        assert_near(top, 11, 0.3);
        assert_int_equal(weald_tree_triangles(tree, WEALD_PICTURE_CLUMP).index_count > 0, coarse);
        weald_tree_step(tree, &(weald_wind){0, 0}, 2);
        assert_near(top_of(tree), top, 1e-3);
        weald_tree_free(tree);
    }
    weald_model_free(model);
}

TEST(a_listed_plant_regrows_with_its_sizes_and_its_state) {
    weald_model *model = load("grown/spruce");
    weald_plant plant = {.seed = 5, .height = 26, .dbh = 30, .crown_radius = 3, .crown_base = 14};
    weald_tree_options options = weald_tree_defaults();
    options.plant = &plant;
    weald_error error;
    weald_tree *tree = weald_tree_grow(model, &options, &error);
    assert_succeeds(tree, error);
    assert_near(top_of(tree), 26, 0.5);
    weald_triangles leaves = weald_tree_triangles(tree, WEALD_PICTURE_LEAF);
    float lowest = INFINITY;
    for (size_t i = 0; i < leaves.vertex_count; i++) {
        lowest = fminf(lowest, leaves.positions[3 * i + 1]);
    }
    assert_near(lowest, 14, 1.4);
    weald_tree_free(tree);

    plant.state = WEALD_PLANT_SNAG;
    tree = weald_tree_grow(model, &options, &error);
    assert_succeeds(tree, error);
    assert_int_equal(weald_tree_triangles(tree, WEALD_PICTURE_LEAF).index_count, 0);
    float top = top_of(tree);
    weald_tree_step(tree, &(weald_wind){40, 0}, 3);
    assert_near(top_of(tree), top, 1e-4);
    weald_tree_free(tree);
    weald_model_free(model);
}

TEST(wrong_options_are_refused_by_name) {
    const struct {
        weald_tree_options options;
        const char *word;
    } cases[] = {
        {{.height = 0}, "tall"},
        {{.height = INFINITY}, "tall"},
        {{.height = 1, .tolerance = NAN}, "tolerance"},
        {{.height = 1, .x = NAN}, "place"},
        {{.plant = &(weald_plant){.height = 9, .dbh = -1, .crown_radius = 1}}, "dbh"},
        {{.plant = &(weald_plant){.height = 9, .crown_radius = 1, .crown_base = 9}}, "crown base"},
        {{.plant = &(weald_plant){.height = 9, .crown_radius = 1, .state = 7}}, "state"},
        {{.plant = &(weald_plant){.height = 9, .crown_radius = 1}, .slope = NAN}, "slope"},
    };
    weald_model *model = load("bush");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        weald_error error;
        assert_null(weald_tree_grow(model, &cases[i].options, &error));
        assert_contains(error.message, cases[i].word);
    }
    weald_model_free(model);
}

TEST(bark_is_opaque_and_foliage_is_masked) {
    enum { PIXELS = WEALD_TEXTURE_SIZE * WEALD_TEXTURE_SIZE };
    static uint8_t pixels[PIXELS][4];
    weald_context context = weald_context_defaults();
    weald_error error;
    weald_table *table =
        weald_table_parse("name,radius,model\nmine,3,oak\n", "mine.csv", &context, &error);
    assert_succeeds(table, error);
    weald_model *model = weald_table_model(table, 0, &context, &error);
    assert_succeeds(model, error);
    for (weald_picture picture = 0; picture < WEALD_PICTURE_COUNT; picture++) {
        assert_succeeds(weald_model_paint(model, picture, pixels[0], &error), error);
        int opaque = 0;
        for (int i = 0; i < PIXELS; i++) {
            opaque += pixels[i][3] >= 128;
        }
        bool is_bark = picture == WEALD_PICTURE_BARK;
        assert_in_range(opaque, is_bark ? PIXELS : PIXELS / 20, is_bark ? PIXELS : PIXELS * 9 / 10);
    }
    weald_model_free(model);
    weald_table_free(table);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tree_is_as_tall_as_asked_at_any_tolerance_and_keeps_so_in_calm_air),
        cmocka_unit_test(a_listed_plant_regrows_with_its_sizes_and_its_state),
        cmocka_unit_test(wrong_options_are_refused_by_name),
        cmocka_unit_test(bark_is_opaque_and_foliage_is_masked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
