#include "scene/forest/polish.h"

#include "scene/clouds.h"

#include <pthread.h>
#include <stdatomic.h>

struct weald_polish {
    pthread_t thread;
    bool is_running;
    atomic_bool is_done, is_unwanted;
    int threads, frames;

    vec3s to_sun;
    bool portrays;
    weald_nursery nursery; /* Only its examples are ours. */
    weald_image clouds;
    bool succeeded;
    weald_error error;
};

static bool is_wanted(void *user, const char *task, double fraction) {
    (void)task, (void)fraction;
    return !((weald_polish *)user)->is_unwanted;
}

static void *run(void *user) {
    weald_polish *polish = user;
    weald_context context = {.threads = polish->threads, .progress = is_wanted, .user = polish};
    polish->succeeded =
        (!polish->portrays ||
         weald_nursery_portray(&polish->nursery, WEALD_PORTRAIT_SIDE, &context, &polish->error)) &&
        weald_clouds_paint(&polish->clouds, polish->to_sun, &context, &polish->error);
    polish->is_done = true;
    return NULL;
}

weald_polish *weald_polish_create(const weald_nursery *nursery, vec3s to_sun, int threads,
                                  weald_error *error) {
    const float leeway = glm_rad(12); /* Of the sun's elevation, before the portraits look wrong. */
    weald_polish *polish = weald_allocate(1, sizeof *polish, error);
    if (polish) {
        polish->to_sun = to_sun;
        polish->portrays = nursery->portrait_side != WEALD_PORTRAIT_SIDE ||
                           fabsf(asinf(to_sun.z) - asinf(nursery->to_sun.z)) >= leeway;
        polish->nursery = *nursery;
        polish->nursery.to_sun = to_sun;
        polish->nursery.examples = NULL;
        polish->threads = threads;
    }
    return polish;
}

static void wait_for(weald_polish *polish) {
    if (polish->is_running) {
        pthread_join(polish->thread, NULL);
        polish->is_running = false;
    }
}

void weald_polish_free(weald_polish *polish) {
    if (!polish) {
        return;
    }
    polish->is_unwanted = true;
    wait_for(polish);
    weald_nursery_free_examples(&polish->nursery);
    weald_image_free(&polish->clouds);
    free(polish);
}

bool weald_polish_stop(weald_polish *polish) {
    polish->is_unwanted = true;
    return !polish->is_running || polish->is_done;
}

bool weald_polish_is_unwanted(const weald_polish *polish) {
    return polish->is_unwanted;
}

bool weald_polish_is_done(weald_polish *polish) {
    if (polish->frames++ > 0 && !polish->is_running && !polish->is_done) {
        polish->is_running = pthread_create(&polish->thread, NULL, run, polish) == 0;
    }
    return polish->is_done;
}

bool weald_polish_apply(weald_polish *polish, weald_nursery *nursery, weald_image *clouds,
                        weald_error *error) {
    wait_for(polish);
    if (!polish->is_done) {
        run(polish);
    }
    if (!polish->succeeded) {
        *error = polish->error;
        return false;
    }
    if (polish->portrays) {
        weald_nursery draft = *nursery;
        *nursery = polish->nursery;
        polish->nursery = draft;
    }
    weald_image last_sky = *clouds;
    *clouds = polish->clouds;
    polish->clouds = last_sky;
    return true;
}
