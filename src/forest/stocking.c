/* The room that earlier species leave. The curves are fitted to plantings of two species, for radii
 * from a tenth to three times the earlier one's; tests/scatter/test_stocking.c checks that. */
#include "forest/stocking.h"

#include "core/maths.h"

static const float CELL_COVERAGE = GLM_PIf / 9;

/* `ratio` is the later radius over the earlier. */
static weald_crowding crowding_of(weald_sampler sampler, float ratio) {
    if (sampler == WEALD_SAMPLER_CELL) {
        return (weald_crowding){glm_min(0.38F + 0.5F * ratio, 0.82F),
                                CELL_COVERAGE * glm_pow2(1 + ratio)};
    }
    /* Smaller disks fit between larger ones; larger ones need several to be absent. */
    float blocked = WEALD_JAMMED_COVERAGE + 0.39F * ratio + 0.063F * powf(ratio, 8);
    return ratio < 1 ? (weald_crowding){blocked, blocked}
                     : (weald_crowding){1, glm_max(0.65F + 0.29F * ratio * ratio, 1)};
}

/* The first darts all land; the last gaps close as the root of their number (Feder 1980). */
static float naive_filling(float darts_per_disk) {
    return 1 - 1 / sqrtf(1 + 2 * darts_per_disk / WEALD_JAMMED_COVERAGE);
}

void weald_stocking_model_fit(weald_stocking_model *model, const weald_pass *passes, int count) {
    model->count = count;
    for (int pass = 0; pass < count; pass++) {
        weald_sampler sampler = passes[pass].sampler;
        float area = GLM_PIf * glm_pow2((float)weald_metres(passes[pass].radius));
        model->full_stand[pass] =
            (sampler == WEALD_SAMPLER_CELL ? CELL_COVERAGE : WEALD_JAMMED_COVERAGE) / area;
        model->filling[pass] = sampler == WEALD_SAMPLER_NAIVE ? naive_filling(area) : 1;
        for (int earlier = 0; earlier < pass; earlier++) {
            float ratio = (float)passes[pass].radius / (float)passes[earlier].radius;
            model->crowding[pass][earlier] = weald_pass_avoids(&passes[pass], earlier)
                                                 ? crowding_of(sampler, ratio)
                                                 : (weald_crowding){0};
        }
    }
}

static float room_for(const weald_stocking_model *model, int pass, const float *shares) {
    float blocked = 0;
    float first_effect = 0;
    for (int earlier = 0; earlier < pass; earlier++) {
        blocked += shares[earlier] * model->crowding[pass][earlier].blocked;
        first_effect += shares[earlier] * model->crowding[pass][earlier].first_effect;
    }
    if (blocked >= 1) {
        return 0;
    }
    return first_effect == blocked ? 1 - blocked : powf(1 - blocked, first_effect / blocked);
}

void weald_stocking_estimate(const weald_stocking_model *model, float *passes) {
    float shares[WEALD_SPECIES_LIMIT];
    for (int pass = 0; pass < model->count; pass++) {
        shares[pass] = passes[pass] > 0
                           ? passes[pass] * model->filling[pass] * room_for(model, pass, shares)
                           : 0;
        passes[pass] = shares[pass] * model->full_stand[pass];
    }
}
