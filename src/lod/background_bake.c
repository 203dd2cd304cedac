#include "lod/background_bake.h"

#include "scene/clouds.h"

#include <pthread.h>
#include <stdatomic.h>

struct weald_background_bake {
    pthread_t thread;
    bool is_running;
    atomic_bool is_done, is_unwanted;
    int threads, frames;

    vec3s to_sun;
    bool portrays;
    weald_prototype_cache prototypes; /* Only its examples are ours. */
    weald_image clouds;
    bool succeeded;
    weald_error error;
};

static bool is_wanted(void *user, const char *task, double fraction) {
    (void)task, (void)fraction;
    return !((weald_background_bake *)user)->is_unwanted;
}

static void *run(void *user) {
    weald_background_bake *bake = user;
    weald_context context = {.threads = bake->threads, .progress = is_wanted, .user = bake};
    bake->succeeded =
        (!bake->portrays || weald_prototype_cache_bake(&bake->prototypes, WEALD_IMPOSTOR_VIEW_SIDE,
                                                       &context, &bake->error)) &&
        weald_clouds_paint(&bake->clouds, bake->to_sun, &context, &bake->error);
    bake->is_done = true;
    return NULL;
}

weald_background_bake *weald_background_bake_create(const weald_prototype_cache *prototypes,
                                                    vec3s to_sun, int threads, weald_error *error) {
    const float leeway =
        glm_rad(12); /* Of the sun's elevation, before the impostor views look wrong. */
    weald_background_bake *bake = weald_allocate(1, sizeof *bake, error);
    if (bake) {
        bake->to_sun = to_sun;
        bake->portrays = prototypes->impostor_view_side != WEALD_IMPOSTOR_VIEW_SIDE ||
                         fabsf(asinf(to_sun.z) - asinf(prototypes->to_sun.z)) >= leeway;
        bake->prototypes = *prototypes;
        bake->prototypes.to_sun = to_sun;
        bake->prototypes.examples = NULL;
        bake->threads = threads;
    }
    return bake;
}

static void wait_for(weald_background_bake *bake) {
    if (bake->is_running) {
        pthread_join(bake->thread, NULL);
        bake->is_running = false;
    }
}

void weald_background_bake_free(weald_background_bake *bake) {
    if (!bake) {
        return;
    }
    bake->is_unwanted = true;
    wait_for(bake);
    weald_prototype_cache_free_prototypes(&bake->prototypes);
    weald_image_free(&bake->clouds);
    free(bake);
}

bool weald_background_bake_stop(weald_background_bake *bake) {
    bake->is_unwanted = true;
    return !bake->is_running || bake->is_done;
}

bool weald_background_bake_is_unwanted(const weald_background_bake *bake) {
    return bake->is_unwanted;
}

bool weald_background_bake_is_done(weald_background_bake *bake) {
    if (bake->frames++ > 0 && !bake->is_running && !bake->is_done) {
        bake->is_running = pthread_create(&bake->thread, NULL, run, bake) == 0;
    }
    return bake->is_done;
}

bool weald_background_bake_apply(weald_background_bake *bake, weald_prototype_cache *prototypes,
                                 weald_image *clouds, weald_error *error) {
    wait_for(bake);
    if (!bake->is_done) {
        run(bake);
    }
    if (!bake->succeeded) {
        *error = bake->error;
        return false;
    }
    if (bake->portrays) {
        weald_prototype_cache draft = *prototypes;
        *prototypes = bake->prototypes;
        bake->prototypes = draft;
    }
    weald_image last_sky = *clouds;
    *clouds = bake->clouds;
    bake->clouds = last_sky;
    return true;
}
