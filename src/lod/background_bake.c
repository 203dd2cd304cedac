#include "lod/background_bake.h"

#include "core/jobs.h"
#include "lod/cloud_baker.h"

struct weald_background_bake {
    weald_job job;
    bool has_started, is_unwanted;
    weald_context context;
    int frames;

    vec3s to_sun;
    bool bakes_impostors;
    weald_prototype_cache prototypes; /* Only its examples belong to the bake. */
    const weald_impostor_set *drafts;
    weald_image clouds;
};

static bool paint(void *user, const weald_context *context, weald_error *error) {
    weald_background_bake *bake = user;
    return (!bake->bakes_impostors ||
            weald_prototype_cache_bake(&bake->prototypes, bake->drafts, WEALD_IMPOSTOR_VIEW_SIDE,
                                       context, error)) &&
           weald_clouds_paint(&bake->clouds, bake->to_sun, context, error);
}

weald_background_bake *weald_background_bake_create(const weald_prototype_cache *prototypes,
                                                    vec3s to_sun, int threads, weald_error *error) {
    const float leeway =
        glm_rad(12); /* Of the sun's elevation, before the impostor views look wrong. */
    weald_background_bake *bake = weald_allocate(1, sizeof *bake, error);
    if (bake) {
        bake->to_sun = to_sun;
        bake->bakes_impostors = prototypes->impostor_view_side != WEALD_IMPOSTOR_VIEW_SIDE ||
                                fabsf(asinf(to_sun.z) - asinf(prototypes->to_sun.z)) >= leeway;
        bake->prototypes = *prototypes;
        bake->prototypes.to_sun = to_sun;
        bake->drafts = prototypes->examples;
        bake->prototypes.examples = NULL;
        bake->context.threads = threads;
    }
    return bake;
}

void weald_background_bake_free(weald_background_bake *bake) {
    if (!bake) {
        return;
    }
    weald_job_cancel(&bake->job);
    weald_job_wait(&bake->job, INFINITY);
    weald_prototype_cache_free_prototypes(&bake->prototypes);
    weald_image_free(&bake->clouds);
    free(bake);
}

bool weald_background_bake_stop(weald_background_bake *bake) {
    bake->is_unwanted = true;
    weald_job_cancel(&bake->job);
    return weald_job_wait(&bake->job, 0);
}

bool weald_background_bake_is_unwanted(const weald_background_bake *bake) {
    return bake->is_unwanted;
}

bool weald_background_bake_is_done(weald_background_bake *bake) {
    if (bake->frames++ > 0 && !bake->has_started) {
        weald_error ignored; /* The rough pictures stay, and the next frame tries again. */
        bake->has_started = weald_job_start(&bake->job, paint, bake, &bake->context, &ignored);
    }
    return bake->has_started && weald_job_wait(&bake->job, 0);
}

bool weald_background_bake_apply(weald_background_bake *bake, weald_prototype_cache *prototypes,
                                 weald_image *clouds, weald_error *error) {
    if (bake->has_started ? !weald_job_finish(&bake->job, error)
                          : !paint(bake, &bake->context, error)) {
        return false;
    }
    if (bake->bakes_impostors) {
        weald_prototype_cache draft = *prototypes;
        *prototypes = bake->prototypes;
        bake->prototypes = draft;
    }
    weald_image last_sky = *clouds;
    *clouds = bake->clouds;
    bake->clouds = last_sky;
    return true;
}
