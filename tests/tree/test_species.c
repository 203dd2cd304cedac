/* The shipped models, and their pictures. */
#include "support/check.h"

#include "core/parallel.h"
#include "core/png.h"
#include "core/shipped.h"
#include "support/files.h"
#include "tree/growing.h"
#include "tree/texture.h"

#include <glob.h>

/* An old tree's size in metres, which the species tables count on. */
static const struct {
    const char *name;
    float height, radius;
} SPECIES[] = {{"fir", 30, 4.5F},   {"spruce", 32, 4},   {"pine", 25, 4.5F}, {"oak", 23, 7.5F},
               {"beech", 28, 6.5F}, {"birch", 20, 3.5F}, {"willow", 14, 6},  {"bush", 3.5F, 2}};

static weald_skeleton grown(const weald_model *model, uint32_t seed, float age) {
    weald_grow_options options = options_with_seed(seed);
    options.age = age;
    weald_skeleton plant;
    weald_error error;
    assert_succeeds(weald_grow_tree(model, &options, &plant, &error), error);
    check_skeleton_is_sound(&plant);
    return plant;
}

TEST(every_species_keeps_its_size_and_its_budget) {
    for (int i = 0; i < WEALD_COUNT(SPECIES); i++) {
        weald_model *model = model_by_name(SPECIES[i].name);
        for (uint32_t seed = 0; seed < 40; seed++) {
            float age = (float)(seed % 2);
            weald_skeleton plant = grown(model, seed, age);
            vec3s box[2];
            weald_skeleton_bounds(&plant, box);
            float height = box[1].y / SPECIES[i].height;
            float radius = (box[1].x - box[0].x + box[1].z - box[0].z) / 4 / SPECIES[i].radius;
            check_that(fabsf(height / weald_mix(0.58F, 1, age) - 1) < 0.2F && radius < 1.4F &&
                           plant.segments.count < 2400 && plant.leaves.count < 4600,
                       "%s, seed %u: height × %g, radius × %g, %zu segments, %zu leaves",
                       SPECIES[i].name, seed, height, radius, plant.segments.count,
                       plant.leaves.count);
            assert_true(glms_vec3_eq(plant.segments.items[0].p0, 0));
            weald_skeleton_free(&plant);
        }
        weald_model_free(model);
    }
}

TEST(every_species_takes_steps_enough_to_finish_growing) {
    for (int i = 0; i < WEALD_COUNT(SPECIES); i++) {
        weald_model *model = model_by_name(SPECIES[i].name);
        for (uint32_t seed = 0; seed < 8; seed++) {
            weald_grow_options options = options_with_seed(seed);
            options.age = 1;
            weald_error error;
            char *own = weald_grow_word(model, &options, &error);
            options.steps = 1000;
            char *endless = weald_grow_word(model, &options, &error);
            check_that(own && endless && strcmp(own, endless) == 0, "%s is cut short",
                       SPECIES[i].name);
            free(own);
            free(endless);
        }
        weald_model_free(model);
    }
}

/* From the feet of the leaves, as shares of the highest one's height. */
typedef struct {
    float bole;   /* Below the lowest. */
    float top;    /* The farthest from the axis in the highest tenth, */
    float spread; /* and of all. */
} form;

static form mean_form(const char *name, float age) {
    const uint32_t seeds = 12;
    weald_model *model = model_by_name(name);
    form mean = {0};
    for (uint32_t seed = 0; seed < seeds; seed++) {
        weald_skeleton plant = grown(model, seed, age);
        float height = 0;
        for (size_t i = 0; i < plant.leaves.count; i++) {
            height = fmaxf(height, plant.leaves.items[i].position.y);
        }
        form own = {.bole = 1};
        for (size_t i = 0; i < plant.leaves.count; i++) {
            vec3s at = glms_vec3_divs(plant.leaves.items[i].position, height);
            own.bole = fminf(own.bole, at.y);
            own.spread = fmaxf(own.spread, hypotf(at.x, at.z));
            own.top = fmaxf(own.top, at.y > 0.9F ? hypotf(at.x, at.z) : 0);
        }
        mean.bole += own.bole / (float)seeds;
        mean.top += own.top / (float)seeds;
        mean.spread += own.spread / (float)seeds;
        weald_skeleton_free(&plant);
    }
    weald_model_free(model);
    return mean;
}

TEST(a_young_conifer_is_a_cone_to_the_ground_and_an_old_one_blunt_on_a_bole) {
    static const char *const conifers[] = {"spruce", "fir"};
    for (int i = 0; i < WEALD_COUNT(conifers); i++) {
        form young = mean_form(conifers[i], 0), old = mean_form(conifers[i], 1);
        check_that(young.bole < 0.05F && old.bole > 0.25F, "%s: boles of %g and %g", conifers[i],
                   young.bole, old.bole);
        /* A cone is a tenth as wide there. */
        float sharp = young.top / young.spread, blunt = old.top / old.spread;
        check_that(sharp < 0.1F && blunt > 0.2F, "%s: tops of %g and %g", conifers[i], sharp,
                   blunt);
    }
}

TEST(a_bush_opens_and_goes_bare_below_with_age) {
    form young = mean_form("bush", 0), old = mean_form("bush", 1);
    check_that(old.top > 1.3F * young.top && old.bole > 1.3F * young.bole,
               "tops of %g and %g, boles of %g and %g", young.top, old.top, young.bole, old.bole);
}

static vec3s mean_color(const weald_image *image) {
    vec3s sum = glms_vec3_zero();
    float weight = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        weald_pixel pixel = image->pixels[i];
        sum = weald_along(sum, weald_vec3(pixel.red, pixel.green, pixel.blue), pixel.alpha);
        weight += (float)pixel.alpha;
    }
    return glms_vec3_divs(sum, weight);
}

/* The distance between the mean colours of two models' pictures, in levels of 255. */
static float color_gap(const weald_model *a, const weald_model *b,
                       bool (*paint)(const weald_model *, weald_image *, weald_error *)) {
    weald_image first, second;
    weald_error error;
    assert_succeeds(paint(a, &first, &error) && paint(b, &second, &error), error);
    float gap = glms_vec3_distance(mean_color(&first), mean_color(&second));
    weald_image_free(&first);
    weald_image_free(&second);
    return gap;
}

TEST(a_model_without_colours_looks_at_home_beside_an_oak) {
    weald_model *plain = model_from_text("axiom = F\nleaf = twig"), *oak = model_by_name("oak");
    assert_near(color_gap(plain, oak, weald_leaf_texture), 0, 15);
    assert_near(color_gap(plain, oak, weald_bark_texture), 0, 15);
    weald_model_free(plain);
    weald_model_free(oak);
}

TEST(every_example_grows) {
    glob_t found;
    assert_int_equal(glob(weald_shipped_path("species/examples", "*.lsys").text, 0, NULL, &found),
                     0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        weald_model *model = model_by_name(found.gl_pathv[i]);
        weald_skeleton plant = grown(model, 1, NAN);
        weald_skeleton_free(&plant);
        weald_model_free(model);
    }
    globfree(&found);
}

typedef struct {
    const weald_model *model;
    weald_skeleton plants[16];
} prototypes;

static bool grow_one(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    prototypes *self = user;
    weald_grow_options options = options_with_seed((uint32_t)index);
    return weald_grow_tree(self->model, &options, &self->plants[index], error);
}

static bool have_the_same_wood(const weald_skeleton *a, const weald_skeleton *b) {
    return a->segments.count == b->segments.count &&
           memcmp((const char *)a->segments.items, b->segments.items,
                  a->segments.count * sizeof(weald_segment)) == 0;
}

TEST(a_seed_gives_its_own_tree_on_any_thread) {
    weald_model *model = model_by_name("oak");
    prototypes many = {.model = model};
    weald_context context = {.threads = 8};
    weald_error error;
    int count = WEALD_COUNT(many.plants);
    assert_succeeds(weald_parallel_for(NULL, count, grow_one, &many, &context, &error), error);
    for (int i = 0; i < count; i++) {
        weald_skeleton alone = grown(model, i, NAN);
        assert_true(have_the_same_wood(&alone, &many.plants[i]));
        assert_true(i + 1 == count || !have_the_same_wood(&alone, &many.plants[i + 1]));
        weald_skeleton_free(&alone);
        weald_skeleton_free(&many.plants[i]);
    }
    weald_model_free(model);
}

enum { SIZE = WEALD_TEXTURE_SIZE };

TEST(foliage_fills_its_card_and_hangs_from_its_stalk) {
    for (int i = 0; i < WEALD_COUNT(SPECIES); i++) {
        weald_model *model = model_by_name(SPECIES[i].name);
        weald_image card;
        weald_error error;
        assert_succeeds(weald_leaf_texture(model, &card, &error), error);
        int opaque = 0;
        for (int j = 0; j < SIZE * SIZE; j++) {
            opaque += card.pixels[j].alpha >= 128;
            assert_true(card.pixels[j].alpha > 0 || card.pixels[j].green > card.pixels[j].red);
        }
        assert_in_range(100 * opaque / (SIZE * SIZE), 40, 62);
        assert_true(weald_image_at(&card, SIZE / 2, SIZE - 1)->alpha >= 128);
        for (int y = 0; y < SIZE; y++) {
            assert_true(weald_image_at(&card, 0, y)->alpha < 128);
            assert_true(weald_image_at(&card, SIZE - 1, y)->alpha < 128);
        }
        weald_image_free(&card);
        weald_model_free(model);
    }
}

/* How much the line `first` differs from the next one, round the picture's edge if need be. */
static int step_after(const weald_image *image, int first, bool columns) {
    int sum = 0;
    int second = (first + 1) % SIZE;
    for (int i = 0; i < SIZE; i++) {
        sum +=
            columns
                ? abs(weald_image_at(image, first, i)->red - weald_image_at(image, second, i)->red)
                : abs(weald_image_at(image, i, first)->red - weald_image_at(image, i, second)->red);
    }
    return sum;
}

TEST(bark_repeats_without_a_seam) {
    for (int i = 0; i < WEALD_COUNT(SPECIES); i++) {
        weald_model *model = model_by_name(SPECIES[i].name);
        weald_image bark;
        weald_error error;
        assert_succeeds(weald_bark_texture(model, &bark, &error), error);
        for (int columns = 0; columns < 2; columns++) {
            int greatest = 0;
            for (int line = 0; line < SIZE - 1; line++) {
                greatest = weald_max(greatest, step_after(&bark, line, columns));
            }
            assert_in_range(step_after(&bark, SIZE - 1, columns), 1, 1.25 * greatest);
        }
        weald_image_free(&bark);
        weald_model_free(model);
    }
}

static weald_model *model_with_pictures(const char *name) {
    char text[256];
    snprintf(text, sizeof text, "axiom = F\nleaf_image = %s # Mine.\nbark_image = \"%s\"", name,
             name);
    return model_by_name(scratch_text("own.lsys", text).text);
}

TEST(a_users_picture_is_resized_and_loses_its_fringe) {
    weald_pixel pixels[] = {{200, 40, 10, 255}, {0, 0, 0, 0}};
    weald_error error;
    assert_succeeds(
        weald_png_write(&(weald_image){1, 2, pixels}, scratch_path("hêtre 1.png").text, &error),
        error);
    weald_model *model = model_with_pictures("hêtre 1.png");
    weald_image leaf;
    weald_image bark;
    assert_succeeds(weald_leaf_texture(model, &leaf, &error), error);
    assert_succeeds(weald_bark_texture(model, &bark, &error), error);
    assert_memory_equal(weald_image_at(&leaf, SIZE - 1, 0), &pixels[0], 4);
    assert_memory_equal(weald_image_at(&leaf, 0, SIZE - 1), (&(weald_pixel){200, 40, 10, 0}), 4);
    assert_int_equal(weald_image_at(&bark, 0, SIZE - 1)->alpha, 255);
    weald_image_free(&leaf);
    weald_image_free(&bark);
    weald_model_free(model);
}

TEST(a_broken_picture_is_refused_by_name) {
    scratch_text("cut.png", "\x89PNG\r\n");
    weald_model *model = model_with_pictures("cut.png");
    weald_image image;
    weald_error error;
    assert_false(weald_leaf_texture(model, &image, &error));
    assert_contains(error.message, "cut.png: not a picture");
    weald_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_species_keeps_its_size_and_its_budget),
        cmocka_unit_test(every_species_takes_steps_enough_to_finish_growing),
        cmocka_unit_test(a_young_conifer_is_a_cone_to_the_ground_and_an_old_one_blunt_on_a_bole),
        cmocka_unit_test(a_bush_opens_and_goes_bare_below_with_age),
        cmocka_unit_test(a_model_without_colours_looks_at_home_beside_an_oak),
        cmocka_unit_test(every_example_grows),
        cmocka_unit_test(a_seed_gives_its_own_tree_on_any_thread),
        cmocka_unit_test(foliage_fills_its_card_and_hangs_from_its_stalk),
        cmocka_unit_test(bark_repeats_without_a_seam),
        cmocka_unit_test(a_users_picture_is_resized_and_loses_its_fringe),
        cmocka_unit_test(a_broken_picture_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
