/* Mipmaps, and the order of foliage. */
#include "support/check.h"

#include "core/random.h"
#include "lod/lit_mesh.h"

static double share_passing(const weald_image *image) {
    int passed = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        passed += image->pixels[i].alpha >= 128;
    }
    return (double)passed / (image->width * image->height);
}

TEST(a_mask_neither_thins_nor_thickens_with_distance) {
    for (int percent = 10; percent <= 70; percent += 20) {
        weald_image image;
        weald_error error;
        assert_succeeds(weald_image_create(&image, 128, 128, &error), error);
        for (int i = 0; i < 128 * 128; i++) {
            bool is_leaf = 100 * weald_random(percent, i / 2) < (float)percent;
            image.pixels[i] =
                is_leaf
                    ? (weald_pixel){40, 120, 20, weald_byte(weald_random_between(1, i, 0.6F, 1))}
                    : (weald_pixel){0};
        }
        weald_mipmap mipmap;
        assert_succeeds(weald_mipmap_build(&mipmap, &image, WEALD_ALPHA_IS_MASK, &error), error);
        weald_mipmap_bleed(&mipmap);
        assert_int_equal(mipmap.count, 8);
        for (int level = 0; level < 4; level++) {
            assert_near(share_passing(&mipmap.levels[level]), percent / 100.0, 0.04);
            assert_near(mipmap.levels[level].pixels[5].green, 120, 3); /* No dark fringe. */
        }
        weald_mipmap_free(&mipmap);
    }
}

enum { TREE_SIDE = 128 };

/* A solid crown in the upper half, on a trunk two pixels wide. */
static weald_mipmap lollipop(int trunk_column) {
    weald_image image;
    weald_error error;
    uint8_t wood[TREE_SIDE * TREE_SIDE];
    assert_succeeds(weald_image_create(&image, TREE_SIDE, TREE_SIDE, &error), error);
    for (int i = 0; i < TREE_SIDE * TREE_SIDE; i++) {
        int across = i % TREE_SIDE - trunk_column;
        wood[i] = across == 0 || across == 1 ? 255 : 0;
        image.pixels[i].alpha = i < TREE_SIDE * TREE_SIDE / 2 ? 255 : wood[i];
    }
    weald_mipmap mipmap;
    assert_succeeds(weald_mipmap_build(&mipmap, &image, WEALD_ALPHA_IS_MASK, &error), error);
    weald_mipmap_keep_lines(&mipmap, wood);
    return mipmap;
}

TEST(a_trunk_stays_whole_and_one_pixel_wide_until_it_is_far_thinner) {
    for (int column = 40; column < 56; column++) {
        weald_mipmap mipmap = lollipop(column);
        for (int level = 2; level <= 4; level += 2) { /* Half a pixel, and an eighth. */
            const weald_image *image = &mipmap.levels[level];
            for (int y = image->height / 2; y < image->height; y++) {
                int firm = 0;
                for (int x = 0; x < image->width; x++) {
                    firm += weald_image_at(image, x, y)->alpha > 200;
                }
                assert_int_equal(firm, level == 2);
            }
        }
        weald_mipmap_free(&mipmap);
    }
}

static weald_lit_mesh scattered_leaves(uint32_t count) {
    weald_lit_mesh part = {.is_foliage = true};
    weald_error error;
    for (uint32_t i = 0; i < 3 * count; i++) {
        weald_lit_vertex corner = {
            .position = {{weald_random(i, 0), weald_random(i, 1), weald_random(i, 2)}}};
        assert_succeeds(weald_list_push(&part.vertices, corner, &error) &&
                            weald_list_push(&part.indices, i, &error),
                        error);
    }
    return part;
}

TEST(foliage_is_sorted_front_to_back_and_keeps_every_triangle) {
    enum { COUNT = 500 };
    weald_lit_mesh part = scattered_leaves(COUNT);
    vec3s to_eye = weald_vec3(0.6F, 0, -0.8F);
    assert_true(weald_lit_mesh_sort(&part, to_eye));
    bool seen[COUNT] = {0};
    float last = INFINITY;
    for (const uint32_t *index = part.indices.items; index < part.indices.items + 3 * COUNT;
         index += 3) {
        assert_true(index[1] == index[0] + 1 && index[2] == index[0] + 2 && !seen[index[0] / 3]);
        seen[index[0] / 3] = true;
        float nearness = glms_vec3_dot(part.vertices.items[index[0]].position, to_eye);
        assert_true(nearness < last + 0.03F);
        last = fminf(last, nearness);
    }
    assert_false(weald_lit_mesh_sort(&part, weald_vec3(0.8F, 0, -0.6F)));
    assert_true(weald_lit_mesh_sort(&part, weald_vec3(0, 1, 0)));
    weald_lit_mesh_free(&part);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mask_neither_thins_nor_thickens_with_distance),
        cmocka_unit_test(a_trunk_stays_whole_and_one_pixel_wide_until_it_is_far_thinner),
        cmocka_unit_test(foliage_is_sorted_front_to_back_and_keeps_every_triangle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
