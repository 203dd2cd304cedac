#include "support/check.h"

#include "core/shipped.h"
#include "physics/swaying.h"
#include "tree/grow.h"

#include <glob.h>

enum { BONES = 48, SECONDS = 600 };

static swaying_tree planted(const char *path, uint32_t seed, float metres) {
    weald_error error;
    weald_context context = weald_context_defaults();
    weald_model *model = weald_model_load(path, &context, &error);
    assert_succeeds(model, error);
    weald_grow_options options = weald_grow_defaults();
    options.seed = seed;
    weald_skeleton skeleton;
    assert_succeeds(weald_grow_tree(model, &options, &skeleton, &error), error);
    vec3s bounds[2];
    weald_skeleton_bounds(&skeleton, bounds);
    weald_stance stance = {500, 300, 1,
                           metres / glms_vec3_max(glms_vec3_sub(bounds[1], bounds[0]))};
    swaying_tree tree = swaying_create(skeleton, BONES, weald_model_look(model)->stiffness, stance);
    weald_model_free(model);
    return tree;
}

static vec3s heading_of(const swaying_tree *tree, size_t index) {
    const weald_bone *bone = &tree->rig.bones.items[index];
    return glms_quat_rotatev(weald_sway_poses(tree->sway)[index].rotation,
                             glms_vec3_normalize(glms_vec3_sub(bone->p1, bone->p0)));
}

/* Follows each bone through one second. For a swing of f hertz, the change of its step over the
 * step itself is 2 sin(π f / 60): 1 at 10 Hz, and 2 for a bone that turns back in every step. */
static void assert_no_jitter(swaying_tree *tree, const weald_wind *wind, int second,
                             const char *name) {
    vec3s places[61][BONES];
    for (int step = 0; step <= 60; step++) {
        weald_sway_advance(tree->sway, wind, second + step / 60.0);
        for (size_t bone = 1; bone < tree->rig.bones.count; bone++) {
            places[step][bone] = heading_of(tree, bone);
        }
    }
    for (size_t bone = 1; bone < tree->rig.bones.count; bone++) {
        float steps = 0;
        float changes = 0;
        for (int i = 1; i < 60; i++) {
            vec3s step = glms_vec3_sub(places[i][bone], places[i - 1][bone]);
            steps += glms_vec3_norm2(step);
            changes +=
                glms_vec3_distance2(step, glms_vec3_sub(places[i + 1][bone], places[i][bone]));
        }
        check_that(changes <= steps, "%s: bone %zu jitters at %g m/s: %g", name, bone, wind->speed,
                   sqrtf(changes / steps));
    }
}

/* The wind rises from calm to 40 m/s in five minutes, blows so for five more, and stops. */
static void weather(const char *path, uint32_t seed, float metres) {
    swaying_tree tree = planted(path, seed, metres);
    for (int second = 0; second < SECONDS; second++) {
        weald_wind wind = {40 * fminf(2 * (float)second / SECONDS, 1), (float)second / 100};
        weald_sway_advance(tree.sway, &wind, second);
        if (second % 25 == 24) {
            assert_no_jitter(&tree, &wind, second, path);
            assert_whole(&tree, path);
        }
    }
    for (int second = SECONDS; second < SECONDS + 120; second++) {
        weald_sway_advance(tree.sway, &(weald_wind){0}, second);
    }
    for (size_t i = 0; i < tree.skeleton.segments.count; i++) {
        check_that(glms_vec3_norm(swaying_shift(&tree, i)) == 0, "%s does not come to rest", path);
    }
    swaying_free(&tree);
}

TEST(every_shipped_model_stands_ten_minutes_of_wind_at_any_size_and_comes_to_rest) {
    glob_t models;
    assert_int_equal(glob(weald_shipped_path("species", "*.lsys").text, 0, NULL, &models), 0);
    assert_int_equal(
        glob(weald_shipped_path("species", "examples/*.lsys").text, GLOB_APPEND, NULL, &models), 0);
    for (size_t i = 0; i < models.gl_pathc; i++) {
        weather(models.gl_pathv[i], 1, i % 2 ? 0.2F : 2);
        weather(models.gl_pathv[i], 2, i % 2 ? 15 : 60);
    }
    globfree(&models);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            every_shipped_model_stands_ten_minutes_of_wind_at_any_size_and_comes_to_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
