/* The pipe model (Shinozaki et al. 1964): each length of shoot is fed by a pipe of its own that
 * runs down to the root, so a branch's cross-section is in proportion to all that it carries. */
#include "tree/pipe.h"

/* A trunk's radius over the plant's reach, where the model gives none. */
static const float USUAL_STOUTNESS = 0.015F;

/* A bare tip keeps this share of its own load at its end, so that it is not a point. */
static const float TIP_LOAD = 0.2F;

static float length_of(const weald_segment *segment) {
    return glms_vec3_distance(segment->p0, segment->p1);
}

float *weald_pipe_loads(const weald_skeleton *skeleton, weald_error *error) {
    float *loads = weald_allocate(skeleton->segments.count, sizeof *loads, error);
    if (!loads) {
        return NULL;
    }
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        loads[skeleton->leaves.items[i].segment] += skeleton->leaves.items[i].length;
    }
    for (size_t i = skeleton->segments.count; i-- > 0;) {
        const weald_segment *segment = &skeleton->segments.items[i];
        loads[i] += length_of(segment);
        if (segment->parent >= 0) {
            loads[segment->parent] += loads[i];
        }
    }
    return loads;
}

bool weald_pipe_radii(weald_skeleton *skeleton, const weald_settings *settings,
                      weald_error *error) {
    float *loads = weald_pipe_loads(skeleton, error);
    if (!loads) {
        return false;
    }
    float heaviest = 0;
    float reach = 0;
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        heaviest = glm_max(heaviest, loads[i]);
        reach = glm_max(reach, glms_vec3_norm(skeleton->segments.items[i].p1));
    }
    float trunk = isnan(settings->radius) ? USUAL_STOUTNESS * reach : settings->radius;
    float power = 1 / settings->pipe_exponent;
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        weald_segment *segment = &skeleton->segments.items[i];
        float length = length_of(segment);
        float beyond = glm_max(loads[i] - length, TIP_LOAD * length);
        /* The pipes of branches long shed still thicken the wood near the root. */
        float r0 = trunk * powf(loads[i] / heaviest, power) *
                   (1 - settings->taper * glm_min(1, glms_vec3_norm(segment->p0) / reach));
        float r1 = trunk * powf(beyond / heaviest, power) *
                   (1 - settings->taper * glms_vec3_norm(segment->p1) / reach);
        float most = segment->parent < 0 ? INFINITY : skeleton->segments.items[segment->parent].r1;
        segment->r0 = glm_min(most, glm_max(r0, segment->r0));
        segment->r1 = glm_min(segment->r0, glm_max(r1, segment->r1));
    }
    free(loads);
    return true;
}
