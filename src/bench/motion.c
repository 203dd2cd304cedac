#include "bench/motion.h"

#include "core/parallel.h"
#include "physics/step.h"
#include "physics/sway.h"
#include "platform/clock.h"
#include "tree/grown_tree.h"

enum { BONES = 48, SECONDS = 2, STEPS = SECONDS * WEALD_STEPS_PER_SECOND };

typedef struct {
    weald_sway **trees;
    size_t count;
    int step; /* That all are to reach. */
} grove;

static bool plant_grove(grove *wood, const weald_model *model, weald_error *error) {
    const double spacing = 7; /* Metres. */
    weald_tree_description description = weald_tree_description_defaults();
    description.bone_limit = BONES;
    weald_grown_tree tree;
    bool planted = weald_grown_tree_create(&tree, model, &description, error);
    for (size_t i = 0; planted && i < wood->count; i++) {
        weald_stance stance = {spacing * (double)i, 0, (float)i, 1};
        wood->trees[i] = weald_sway_create(&tree.skeleton, &tree.rig, &tree.look, stance, error);
        planted = wood->trees[i] != NULL;
    }
    weald_grown_tree_free(&tree);
    return planted;
}

static bool advance_tree(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    (void)error;
    const grove *wood = user;
    weald_wind wind = weald_wind_defaults();
    weald_sway_advance(wood->trees[index], &wind, (double)wood->step / WEALD_STEPS_PER_SECOND);
    return true;
}

/* Takes the grove through STEPS more steps, `stride` at a time. */
static bool time_steps(grove *wood, int stride, int threads, double *nanoseconds,
                       weald_error *error) {
    weald_context context = {.threads = threads};
    double start = weald_seconds();
    bool done = true;
    for (int taken = 0; done && taken < STEPS; taken += stride) {
        wood->step += stride;
        done = weald_parallel_for(NULL, wood->count, advance_tree, wood, &context, error);
    }
    *nanoseconds = (weald_seconds() - start) * 1e9 / (double)(wood->count * STEPS);
    return done;
}

bool bench_motion(const weald_model *model, size_t count, const weald_context *context,
                  motion_cost *cost, weald_error *error) {
    grove wood = {.trees = weald_allocate(count, sizeof(weald_sway *), error), .count = count};
    double warming_up;
    bool timed = wood.trees && plant_grove(&wood, model, error) &&
                 time_steps(&wood, STEPS, context->threads, &warming_up, error) &&
                 time_steps(&wood, STEPS, context->threads, &cost->all_threads, error) &&
                 time_steps(&wood, STEPS, 1, &cost->one_thread, error) &&
                 time_steps(&wood, 1, 1, &cost->posed, error);
    for (size_t i = 0; timed && i < count; i++) {
        weald_sway_step_plainly(wood.trees[i]);
    }
    timed = timed && time_steps(&wood, STEPS, 1, &cost->plain, error);
    for (size_t i = 0; wood.trees && i < count; i++) {
        weald_sway_free(wood.trees[i]);
    }
    free(wood.trees);
    return timed;
}
