#include "scene/tufts.h"

#include "core/noise.h"
#include "core/random.h"

/* `drift` and `vigour` are noise, broad and fine. Returns WEALD_TUFT_KINDS where nothing grows. */
static weald_tuft_kind kind_of_tuft(uint64_t key, const weald_soil *soil, float drift,
                                    float vigour) {
    float litter = soil->litter;
    float draw = weald_random(key, 2);
    if (weald_random(key, 6) < glm_smoothstep(0.6F, 0.12F, litter - 0.2F * vigour)) {
        bool is_flower = litter < 0.1F && draw < 0.02F + 0.2F * glm_smoothstep(0.1F, 0.7F, -drift);
        return is_flower                      ? WEALD_TUFT_FLOWERS
               : litter > 0.2F && draw < 0.6F ? WEALD_TUFT_HERBS
                                              : WEALD_TUFT_GRASS;
    }
    if (draw < 0.2F * glm_smoothstep(0, 0.5F, drift)) {
        return WEALD_TUFT_FERN;
    }
    return 1 - draw < 0.03F + soil->herbs * (1 + vigour) +
                          0.4F * glm_smoothstep(0, 0.6F, vigour - 0.5F * drift)
               ? WEALD_TUFT_HERBS
               : WEALD_TUFT_KINDS;
}

bool weald_tuft_sprout(weald_tuft_form *form, uint64_t key, double x, double y,
                       const weald_soil *soil) {
    static const float heights[WEALD_TUFT_KINDS] = {0.38F, 0.42F, 0.72F, 0.34F}; /* Metres. */
    float vigour = weald_noise(0x6a55, x / 3.1, y / 3.1);
    float drift = weald_noise(0xfe21, x / 9, y / 9);
    weald_tuft_kind kind = kind_of_tuft(key, soil, drift, vigour);
    float room = (1 - soil->rock) * (1 - glm_min(3 * soil->water, 1));
    if (kind == WEALD_TUFT_KINDS || weald_random(key, 3) >= room) {
        return false;
    }
    *form = (weald_tuft_form){
        kind, heights[kind] * (1 + 0.3F * vigour + (kind == WEALD_TUFT_HERBS ? soil->herbs : 0)) *
                  weald_random_between(key, 4, 0.6F, 1.2F)};
    return true;
}

vec3s weald_tuft_color(weald_tuft_kind kind, uint64_t key, const weald_soil *soil) {
    vec3s shade_leaf =
        weald_along(weald_vec3(0.62F, 1.2F, 0.27F), weald_vec3(2.4F, 2.6F, 0.4F), soil->herbs);
    vec3s leafy = glms_vec3_scale(shade_leaf, soil->color.y);
    float leafiness = kind >= WEALD_TUFT_FERN ? 1 : 3 * soil->litter;
    return glms_vec3_scale(glms_vec3_lerpc(soil->color, leafy, leafiness),
                           weald_random_between(key, 5, 0.75F, 1.1F));
}
