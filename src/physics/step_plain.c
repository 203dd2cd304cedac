/* The step as it reads in the course. step_lanes.c follows it operation for operation. */
#include "physics/drag.h"
#include "physics/step.h"

typedef struct {
    vec3s rest, direction, velocity;
    float compliance, frequency, damping;
} swinging_bone;

/* Three numbers from -1 to 1, ten bits each of a 32-bit hash. */
static inline vec3s eddy_number(uint32_t key, uint32_t number) {
    uint32_t bits = (key + (number & WEALD_EDDY_MASK)) * 0x9e3779b1U;
    bits = (bits ^ (bits >> 15)) * 0x85ebca6bU;
    bits ^= bits >> 16;
    vec3s parts = weald_vec3((float)(bits & 1023), (float)(bits >> 11 & 1023), (float)(bits >> 22));
    return glms_vec3_subs(glms_vec3_scale(parts, 2.0F / 1023), 1);
}

/* The push of the eddies that are about a limb's size, which come at about its own pace. */
static vec3s eddy_at(uint32_t key, uint32_t passed) {
    float t = (float)(passed & WEALD_EDDY_MASK) * (1.0F / (WEALD_EDDY_MASK + 1));
    vec3s last = eddy_number(key, passed >> WEALD_EDDY_BITS);
    vec3s next = eddy_number(key, (passed >> WEALD_EDDY_BITS) + 1);
    return weald_along(last, glms_vec3_sub(next, last), t * t * (3 - 2 * t));
}

/* The velocity that a unit of load adds in a step. A strong wind stiffens a bone, by bending it and
 * by pulling it taut like a flag; a twig then grows heavier in step, or it would buzz. */
static float impulse_under(const swinging_bone *bone, float load) {
    float stiffening = 1 + load * (bone->compliance + 1 / WEALD_STIFFENING_STRAIN);
    float frequency_squared =
        glm_min(glm_pow2(bone->frequency), glm_pow2(WEALD_TWIG_FREQUENCY) / stiffening);
    return bone->compliance * frequency_squared * (glm_pow2(2 * GLM_PIf) * WEALD_STEP);
}

static void add_gravity_and_wind(swinging_bone *bone, vec3s load, float impulse) {
    load.y += WEALD_WEIGHT; /* The part that it was grown to bear. */
    bone->velocity = weald_along(bone->velocity, load, impulse);
}

/* Moves the tip and brings it back to the bone's length. Its velocity is projected likewise. */
static void move_and_project(swinging_bone *bone) {
    vec3s moved = weald_along(bone->direction, bone->velocity, WEALD_STEP);
    bone->direction = glms_vec3_scale(moved, 1 / glms_vec3_norm(moved));
    float stretching = glms_vec3_dot(bone->velocity, bone->direction);
    bone->velocity = weald_along(bone->velocity, bone->direction, -stretching);
}

/* The velocity that it had is damped, and the restoring velocity is added whole, as loads are. */
static void damp_and_restore(swinging_bone *bone, float impulse) {
    vec3s strain =
        glms_vec3_scale(glms_vec3_sub(bone->direction, bone->rest), 1 / bone->compliance);
    float stiffening = 1 + glms_vec3_norm(strain) * (1 / WEALD_STIFFENING_STRAIN);
    bone->velocity =
        weald_along(glms_vec3_scale(bone->velocity, bone->damping), strain, -stiffening * impulse);
}

static void come_to_rest(swinging_bone *bone) {
    vec3s bend = glms_vec3_sub(bone->direction, bone->rest);
    if (glms_vec3_norm2(bone->velocity) + glms_vec3_norm2(bend) < glm_pow2(WEALD_STILLNESS)) {
        bone->direction = bone->rest;
        bone->velocity = glms_vec3_zero();
    }
}

/* `load` in the bone's own axes: turned back through its bend, by Rodrigues' formula. */
static vec3s propagate(const swinging_bone *bone, vec3s load) {
    vec3s axis = glms_vec3_cross(bone->direction, bone->rest);
    vec3s swing = glms_vec3_cross(axis, load);
    float unfolded = glm_max(1 + glms_vec3_dot(bone->direction, bone->rest), WEALD_UNFOLDED);
    return weald_along(glms_vec3_add(load, swing), glms_vec3_cross(axis, swing), 1 / unfolded);
}

/* Children go first, so that each reads what its parent passed on in the step before. */
void weald_step_plainly(const weald_bones *bones, weald_air air) {
    for (size_t i = bones->block_count * WEALD_LANES; i-- > 0;) {
        weald_bone_block *block = &bones->blocks[i / WEALD_LANES];
        size_t lane = i % WEALD_LANES, parent = block->parent[lane];
        swinging_bone bone = {.rest = weald_lane(&block->rest, lane),
                              .direction = weald_lane(&block->direction, lane),
                              .velocity = weald_lane(&block->velocity, lane),
                              .compliance = block->compliance[lane],
                              .frequency = block->frequency[lane],
                              .damping = block->damping[lane]};
        vec3s load =
            weald_vec3(bones->loads[0][parent], bones->loads[1][parent], bones->loads[2][parent]);
        vec3s eddy = eddy_at(block->eddy_key[lane], block->eddies_per_step[lane] * air.step);
        float buffeting = air.turbulence * block->buffeting[lane];
        float impulse = impulse_under(&bone, air.strength + buffeting);

        add_gravity_and_wind(&bone, weald_along(load, eddy, buffeting), impulse);
        move_and_project(&bone);
        damp_and_restore(&bone, impulse);
        come_to_rest(&bone);
        weald_set_load(bones, i, propagate(&bone, load));

        weald_set_lane(&block->direction, lane, bone.direction);
        weald_set_lane(&block->velocity, lane, bone.velocity);
    }
}
