/* Leaves, and what each level of detail keeps of a tree, drawn with its real pictures. */
#include "support/check.h"

#include "tree/bark_survey.h"
#include "tree/growing.h"
#include "tree/made_trees.h"
#include "tree/meshing/clumps.h"
#include "tree/texture.h"

enum { SIDE = 256 }; /* Pixels. */

static const char *const SPECIES[] = {"fir",   "spruce", "pine",   "oak",
                                      "beech", "birch",  "willow", "bush"};

typedef struct {
    weald_model *model;
    weald_image pictures[WEALD_PICTURE_COUNT]; /* But for the bark's, which is opaque. */
} species;

static species species_named(const char *name) {
    species kind = {.model = model_by_name(name)};
    weald_error error;
    assert_succeeds(weald_leaf_texture(kind.model, &kind.pictures[WEALD_PICTURE_LEAF], &error),
                    error);
    assert_succeeds(weald_clump_texture(&kind.pictures[WEALD_PICTURE_LEAF],
                                        weald_model_look(kind.model),
                                        &kind.pictures[WEALD_PICTURE_CLUMP], &error),
                    error);
    return kind;
}

static void species_free(species *kind) {
    weald_image_free(&kind->pictures[WEALD_PICTURE_LEAF]);
    weald_image_free(&kind->pictures[WEALD_PICTURE_CLUMP]);
    weald_model_free(kind->model);
}

/* A parallel view, and which of its pixels are covered. */
typedef struct {
    vec3s center, right, up; /* The axes are in pixels for each unit of length. */
    bool covered[SIDE][SIDE];
} silhouette;

static bool is_opaque(const species *kind, weald_picture picture, vec2s uv) {
    const weald_image *image = &kind->pictures[picture];
    return picture == WEALD_PICTURE_BARK ||
           weald_image_at(image,
                          weald_clamp((int)(uv.x * (float)image->width), 0, image->width - 1),
                          weald_clamp((int)(uv.y * (float)image->height), 0, image->height - 1))
                   ->alpha >= 128;
}

static void draw_face(silhouette *view, const species *kind, const weald_mesh *mesh, size_t face) {
    vec2s at[3], uv[3], low = {{SIDE, SIDE}}, high = {{0, 0}};
    for (int i = 0; i < 3; i++) {
        vec3s offset = glms_vec3_sub(mesh_corner(mesh, face, i)->position, view->center);
        at[i] = (vec2s){{SIDE / 2.0F + glms_vec3_dot(offset, view->right),
                         SIDE / 2.0F + glms_vec3_dot(offset, view->up)}};
        uv[i] = mesh_corner(mesh, face, i)->uv;
        low = glms_vec2_minv(low, at[i]);
        high = glms_vec2_maxv(high, at[i]);
    }
    vec2s first = glms_vec2_sub(at[1], at[0]), second = glms_vec2_sub(at[2], at[0]);
    float area = glms_vec2_cross(first, second);
    for (int y = weald_max((int)low.y + 1, 0); y <= weald_min((int)high.y, SIDE - 1); y++) {
        for (int x = weald_max((int)low.x + 1, 0); x <= weald_min((int)high.x, SIDE - 1); x++) {
            vec2s point = {{(float)x - at[0].x, (float)y - at[0].y}};
            float b = glms_vec2_cross(point, second) / area,
                  c = glms_vec2_cross(first, point) / area;
            if (!view->covered[y][x] && b >= 0 && c >= 0 && b + c <= 1) {
                vec2s place = {{(1 - b - c) * uv[0].x + b * uv[1].x + c * uv[2].x,
                                (1 - b - c) * uv[0].y + b * uv[1].y + c * uv[2].y}};
                view->covered[y][x] = is_opaque(kind, mesh_corner(mesh, face, 0)->picture, place);
            }
        }
    }
}

typedef struct {
    int pixels;
    float top; /* The height of the highest, in a level view. */
} outline;

static outline outline_of(const species *kind, const weald_skeleton *skeleton,
                          const weald_tree_mesh *mesh, float elevation, float azimuth) {
    vec3s box[2];
    weald_skeleton_bounds(skeleton, box);
    float scale = SIDE / (1.2F * glms_vec3_max(glms_vec3_sub(box[1], box[0])));
    silhouette view = {.center = glms_vec3_center(box[0], box[1]),
                       .right = glms_vec3_scale(made_heading(90, azimuth + 90), scale),
                       .up = glms_vec3_scale(made_heading(elevation, azimuth), scale)};
    const weald_mesh *parts[] = {&mesh->bark, &mesh->leaves};
    for (int part = 0; part < 2; part++) {
        for (size_t face = 0; face < parts[part]->indices.count / 3; face++) {
            draw_face(&view, kind, parts[part], face);
        }
    }
    outline seen = {0};
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            seen.pixels += view.covered[y][x];
            seen.top =
                view.covered[y][x] ? view.center.y + ((float)y - SIDE / 2.0F) / scale : seen.top;
        }
    }
    return seen;
}

static void compare_levels(const species *kind, const weald_skeleton *skeleton, const char *name) {
    static const float views[][2] = {{0, 0}, {0, 45}, {0, 90}, {0, 135}, {40, 200}, {90, 0}};
    outline finer[WEALD_COUNT(views)] = {0};
    for (int level = 0; level < WEALD_COUNT(MADE_LEVELS); level++) {
        weald_tree_mesh mesh =
            made_mesh(skeleton, weald_model_look(kind->model), MADE_LEVELS[level]);
        for (int i = 0; i < WEALD_COUNT(views); i++) {
            outline seen = outline_of(kind, skeleton, &mesh, views[i][0], views[i][1]);
            check_that(level == 0 || abs(seen.pixels - finer[i].pixels) <= finer[i].pixels / 10,
                       "%s, level %d, view %d: %d pixels, against %d", name, level, i, seen.pixels,
                       finer[i].pixels);
            check_that(level == 0 || views[i][0] > 0 || fabsf(seen.top / finer[i].top - 1) <= 0.02F,
                       "%s, level %d, view %d: %g high, against %g", name, level, i, seen.top,
                       finer[i].top);
            finer[i] = seen;
        }
        weald_tree_mesh_free(&mesh);
    }
}

TEST(each_level_keeps_the_height_and_cover_of_the_next_from_every_side) {
    for (int i = 0; i < WEALD_COUNT(SPECIES); i++) {
        species kind = species_named(SPECIES[i]);
        for (uint32_t seed = 1; seed <= 3; seed++) {
            weald_skeleton skeleton = made_individual(kind.model, seed);
            compare_levels(&kind, &skeleton, weald_format("%s %u", SPECIES[i], seed).text);
            weald_skeleton_free(&skeleton);
        }
        species_free(&kind);
    }
}

TEST(levels_keep_to_what_a_forest_can_afford) {
    const size_t most[WEALD_COUNT(MADE_LEVELS)] = {SIZE_MAX, 12000, 2500, 800, 250};
    for (int i = 0; i < 4 * WEALD_COUNT(SPECIES); i++) {
        weald_model *model = model_by_name(SPECIES[i / 4]);
        weald_skeleton skeleton = made_individual(model, i);
        for (int level = 1; level < WEALD_COUNT(MADE_LEVELS); level++) {
            weald_tree_mesh mesh =
                made_mesh(&skeleton, weald_model_look(model), MADE_LEVELS[level]);
            assert_in_range((mesh.bark.indices.count + mesh.leaves.indices.count) / 3, 50,
                            most[level]);
            weald_tree_mesh_free(&mesh);
        }
        weald_skeleton_free(&skeleton);
        weald_model_free(model);
    }
}

static vec3s mean_opaque_color(const weald_image *image, float *fill) {
    vec3s sum = glms_vec3_zero();
    float count = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        float weight = image->pixels[i].alpha >= 128;
        sum = weald_along(sum, weald_linear(image->pixels[i]), weight);
        count += weight;
    }
    *fill = count / (float)(image->width * image->height);
    return glms_vec3_divs(sum, count);
}

TEST(a_clump_has_its_leaves_colour_a_fuller_card_and_a_clear_border) {
    for (int i = 0; i < WEALD_COUNT(SPECIES); i++) {
        species kind = species_named(SPECIES[i]);
        const weald_image *clump = &kind.pictures[WEALD_PICTURE_CLUMP];
        float leaf_fill, clump_fill;
        vec3s leaf = mean_opaque_color(&kind.pictures[WEALD_PICTURE_LEAF], &leaf_fill);
        vec3s ratio = glms_vec3_div(mean_opaque_color(clump, &clump_fill), leaf);
        assert_near(glms_vec3_max(ratio), 1, 0.06);
        assert_near(glms_vec3_min(ratio), 1, 0.06);
        assert_true(clump_fill > leaf_fill);
        for (int k = 0, last = clump->width - 1; k <= last; k++) {
            assert_int_equal(
                weald_image_at(clump, k, 0)->alpha | weald_image_at(clump, k, last)->alpha |
                    weald_image_at(clump, 0, k)->alpha | weald_image_at(clump, last, k)->alpha,
                0);
        }
        species_free(&kind);
    }
}

static float face_area(const weald_mesh *mesh, size_t face) {
    vec3s first = mesh_corner(mesh, face, 0)->position;
    return glms_vec3_norm(
               glms_vec3_cross(glms_vec3_sub(mesh_corner(mesh, face, 1)->position, first),
                               glms_vec3_sub(mesh_corner(mesh, face, 2)->position, first))) /
           2;
}

/* The area of all cards, and that of the leaf cards that they show, weighted by it. */
static vec2s card_areas(const weald_mesh *leaves) {
    vec2s sums = {0};
    for (size_t face = 0; face < leaves->indices.count / 3; face++) {
        const weald_vertex *corner = mesh_corner(leaves, face, 0);
        float u =
            corner->uv.x + mesh_corner(leaves, face, 1)->uv.x + mesh_corner(leaves, face, 2)->uv.x;
        float span = corner->picture == WEALD_PICTURE_CLUMP ? weald_cell_span(u > 1.5F) : 1;
        float area = face_area(leaves, face);
        sums = glms_vec2_add(sums, (vec2s){{area, area * 2 * area / glm_pow2(span)}});
    }
    return (vec2s){{sums.x, sums.y / sums.x}};
}

TEST(clumps_show_leaves_no_larger_than_life_and_draw_no_more_pixels) {
    for (int i = 0; i < WEALD_COUNT(SPECIES); i++) {
        weald_model *model = model_by_name(SPECIES[i]);
        weald_skeleton skeleton = made_individual(model, 4);
        weald_look flat = *weald_model_look(model);
        flat.leaf_droop = 0; /* One panel for each card. */
        vec2s areas[4];
        for (int level = 1; level < WEALD_COUNT(areas); level++) {
            weald_tree_mesh mesh = made_mesh(&skeleton, &flat, MADE_LEVELS[level]);
            areas[level] = card_areas(&mesh.leaves);
            float drawn = areas[level].x / areas[1].x, size = sqrtf(areas[level].y / areas[1].y);
            check_that(drawn < 1.05F && size > 0.6F && size < 1.2F,
                       "%s, level %d: area × %g, leaves × %g", SPECIES[i], level, drawn, size);
            weald_tree_mesh_free(&mesh);
        }
        weald_skeleton_free(&skeleton);
        weald_model_free(model);
    }
}

TEST(lace_passes_the_alpha_test_as_often_as_its_cover_says_in_every_part) {
    enum { BAND = 16, BANDS = 4 };
    const uint8_t covers[BANDS] = {0, 60, 190, 255};
    weald_image image;
    weald_error error;
    assert_succeeds(weald_image_create(&image, 64, BAND * BANDS, &error), error);
    int band_pixels = image.width * BAND, passed[BANDS] = {0};
    for (int i = 0; i < BANDS * band_pixels; i++) {
        image.pixels[i].alpha = covers[i / band_pixels];
    }
    weald_texture_lace(&image);
    for (int i = 0; i < BANDS * band_pixels; i++) {
        passed[i / band_pixels] += image.pixels[i].alpha >= 128;
    }
    assert_int_equal(passed[0], 0);
    for (int band = 1; band < BANDS; band++) {
        assert_near((double)passed[band] / band_pixels, covers[band] / 255.0, 0.02);
    }
    weald_image_free(&image);
}

/* `count` level leaves of length 2, pointing along +X from the top of a pole. */
static weald_tree_mesh pole_with_leaves(const weald_look *look, int count, float tolerance) {
    weald_skeleton skeleton = made_whorl(0, 0, 0);
    weald_leaf leaf = {1, {{0, 6, 0}}, {{1, 0, 0}}, {{0, 1, 0}}, 2};
    weald_error error;
    for (int i = 0; i < count; i++) {
        assert_succeeds(weald_list_push(&skeleton.leaves, leaf, &error), error);
    }
    weald_tree_mesh mesh = made_mesh(&skeleton, look, (weald_mesh_options){.tolerance = tolerance});
    weald_skeleton_free(&skeleton);
    return mesh;
}

TEST(a_card_starts_at_its_stalk_and_curves_down_to_its_tip) {
    weald_look look = made_look();
    look.leaf_aspect = 0.5F;
    look.leaf_droop = 0.7F;
    weald_tree_mesh mesh = pole_with_leaves(&look, 1, 0);
    assert_true(mesh.leaves.vertices.count > 4);
    for (size_t i = 0; i < mesh.leaves.vertices.count; i++) {
        const weald_vertex *vertex = &mesh.leaves.vertices.items[i];
        float angle = 0.7F * (1 - vertex->uv.y), radius = 2 / 0.7F; /* On a circular arc. */
        vec3s expected =
            weald_vec3(radius * sinf(angle), 6 - radius * (1 - cosf(angle)), vertex->uv.x - 0.5F);
        assert_near(glms_vec3_distance(vertex->position, expected), 0, 0.1 * angle + 1e-5);
        assert_near(glms_vec3_angle(vertex->normal, weald_vec3(sinf(angle), cosf(angle), 0)), 0,
                    0.03);
        assert_true((vertex->flutter == 0) == (angle == 0));
        assert_int_equal(vertex->picture, WEALD_PICTURE_LEAF);
    }
    assert_true(mesh_face_normal(&mesh.leaves, 0).y > 0);
    weald_tree_mesh_free(&mesh);
}

TEST(the_courses_leaf_is_one_equilateral_triangle) {
    weald_look look = made_look();
    look.leaf_shape = WEALD_LEAF_TRIANGLE;
    weald_tree_mesh mesh = pole_with_leaves(&look, 1, 0);
    assert_int_equal(mesh.leaves.indices.count, 3);
    for (int i = 0; i < 3; i++) {
        assert_near(glms_vec3_distance(mesh_corner(&mesh.leaves, 0, i)->position,
                                       mesh_corner(&mesh.leaves, 0, (i + 1) % 3)->position),
                    2, 1e-5);
    }
    weald_tree_mesh_free(&mesh);
}

TEST(leaves_in_one_spot_make_sound_clumps_at_any_tolerance) {
    weald_look look = made_look();
    const float tolerances[] = {0.03F, 1, 100};
    for (int i = 0; i < WEALD_COUNT(tolerances); i++) {
        weald_tree_mesh mesh = pole_with_leaves(&look, 500, tolerances[i]);
        assert_in_range(mesh.leaves.indices.count / 3, 2, 250);
        assert_int_equal(survey_bark(&mesh.leaves).unsound_vertices, 0);
        assert_int_equal(assert_closed_bark(&mesh.bark, "pole").components, 1);
        weald_tree_mesh_free(&mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_level_keeps_the_height_and_cover_of_the_next_from_every_side),
        cmocka_unit_test(levels_keep_to_what_a_forest_can_afford),
        cmocka_unit_test(a_clump_has_its_leaves_colour_a_fuller_card_and_a_clear_border),
        cmocka_unit_test(clumps_show_leaves_no_larger_than_life_and_draw_no_more_pixels),
        cmocka_unit_test(lace_passes_the_alpha_test_as_often_as_its_cover_says_in_every_part),
        cmocka_unit_test(a_card_starts_at_its_stalk_and_curves_down_to_its_tip),
        cmocka_unit_test(the_courses_leaf_is_one_equilateral_triangle),
        cmocka_unit_test(leaves_in_one_spot_make_sound_clumps_at_any_tolerance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
