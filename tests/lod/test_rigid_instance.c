/* Making a prototype ready to draw, when it has no skeleton and pictures of its own sizes. */
#include "support/check.h"

#include "lod/impostor_baker.h"
#include "scene/signpost.h"

enum { FIRST_LAYER = 6, HEIGHT = 5 /* Metres. */ };

typedef struct {
    weald_asset asset;
    weald_material_set material_set;
    const weald_level *level;
    weald_lit_instance instance;
} signpost;

static void stand_signpost(signpost *self) {
    *self = (signpost){0};
    const weald_prototype *prototype = add_signpost(&self->asset, NULL);
    weald_error error;
    assert_succeeds(weald_material_set_create(&self->material_set, self->asset.materials.items, 2,
                                              FIRST_LAYER, &error),
                    error);
    weald_lit_instance_options options = weald_lit_instance_defaults();
    self->level = weald_prototype_finest(prototype);
    self->instance = weald_lit_instance_rigid(prototype, HEIGHT, &self->material_set, &options);
}

static void free_signpost(signpost *self) {
    weald_material_set_free(&self->material_set);
    weald_asset_free(&self->asset);
}

TEST(each_piece_becomes_a_mesh_on_its_own_layer) {
    signpost sign;
    stand_signpost(&sign);
    weald_lit_level lit;
    weald_error error;
    assert_succeeds(weald_lit_level_build(&lit, &sign.instance, sign.level, &error), error);
    assert_int_equal(lit.count, 3);
    for (int piece = 0; piece < 3; piece++) {
        bool is_weed = piece == 1;
        assert_int_equal(lit.items[piece].is_foliage, is_weed);
        assert_int_equal(lit.items[piece].vertices.items[0].layer, FIRST_LAYER + is_weed);
    }
    size_t bones;
    const weald_pose *pose = weald_lit_instance_poses(&sign.instance, &bones);
    assert_int_equal(bones, 1);
    vec3s corner = weald_pose_point(pose, lit.items[2].vertices.items[3].position);
    assert_near(weald_lit_instance_offset(&sign.instance, corner).z, HEIGHT, 1e-5);
    assert_near(weald_lit_instance_offset(&sign.instance, corner).x, HEIGHT / 2.0, 1e-5);
    weald_lit_level_free(&lit);
    free_signpost(&sign);
}

/* 'r', 'g' or 'b' for a pure colour, ' ' where nothing is, and '?' otherwise. */
static char hue_at(const weald_image *image, float u, float v) {
    weald_pixel pixel = weald_image_texel(image, u, v);
    int channels = (pixel.red > 30) | (pixel.green > 30) << 1 | (pixel.blue > 30) << 2;
    return pixel.alpha < 128 ? ' ' : "?rg?b???"[channels];
}

TEST(its_impostor_shows_each_piece_in_its_place_and_colour) {
    signpost sign;
    stand_signpost(&sign);
    weald_impostor_baker baker;
    weald_impostor_view view;
    weald_error error;
    assert_succeeds(weald_impostor_baker_create(&baker, &sign.instance, sign.level, 64, &error) &&
                        weald_impostor_view_paint(&view, &baker, 0, WEALD_ALPHA_IS_MASK, &error),
                    error);
    assert_near(view.right - view.left, 1, 1e-5);
    assert_near(view.top - view.bottom, 1, 1e-5);
    const weald_image *picture = view.color.levels;
    assert_int_equal(hue_at(picture, 0.25F, 0.25F), 'r');
    assert_int_equal(hue_at(picture, 0.75F, 0.25F), 'b');
    assert_int_equal(hue_at(picture, 0.47F, 0.75F), 'r');
    assert_int_equal(hue_at(picture, 0.87F, 0.87F), 'g');
    assert_int_equal(hue_at(picture, 0.13F, 0.87F), ' ');
    weald_impostor_view_free(&view);
    weald_impostor_baker_free(&baker);
    free_signpost(&sign);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_piece_becomes_a_mesh_on_its_own_layer),
        cmocka_unit_test(its_impostor_shows_each_piece_in_its_place_and_colour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
