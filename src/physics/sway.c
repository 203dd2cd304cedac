/* The step of the course (IFT3355, TP3, section 3.3), with four changes that make it a tree's:
 *
 * - The wood is grown to bear its own weight, so gravity counts only as far as a bone has tilted.
 * - The restoring velocity has a linear part beside the angle squared, or small bends would stay.
 * - It goes by the tree's proportions (physics/springs.c), and not by the radius in units.
 * - The damping of 0.7 a step suits a twig, and would hold a trunk as if in treacle. Slower wood
 *   takes the same step on a slower clock, so all of it swings about as often before it rests.
 *
 * A bone is simulated as a unit vector in the axes of its parent, which therefore carries it. */
#include "physics/sway.h"

#include "core/random.h"
#include "physics/drag.h"
#include "physics/springs.h"

#include <assert.h>

enum { STEPS_PER_SECOND = 60, WARM_UP_STEPS = 3 * STEPS_PER_SECOND };

static const float STEP = 1.0F / STEPS_PER_SECOND; /* Seconds. */
static const float DAMPING = 0.7F;                 /* The velocity that a twig keeps, each step. */
static const float TWIG_FREQUENCY = 6;             /* Hertz; nothing swings faster. */
static const vec3s WEIGHT = {{0, -1, 0}};          /* As a load; see physics/drag.h. */
static const float TRUNK_BUFFETING = 0.15F;        /* Eddies' push, as a share of the wind's. */
static const float TWIG_BUFFETING = 1.25F;
static const float STILLNESS = 1e-5F; /* Radians, and radians a second: as good as at rest. */

typedef struct {
    int32_t parent;
    vec3s pivot;
    vec3s rest;       /* Its designed direction. */
    float compliance; /* Radians for each unit of strain. */
    float frequency;  /* Hertz, in calm air. */
    float damping;
    uint64_t eddy_key;
    float eddies_per_step, buffeting;

    vec3s direction, velocity;
} swinging_bone;

struct weald_sway {
    weald_stance stance;
    bool started;
    int64_t step; /* The sixtieth of a second that it has reached. */
    size_t count;
    swinging_bone *bones;
    weald_pose *poses;
};

/* ---- One bone -------------------------------------------------------------------------------- */

static vec3s eddy_number(uint64_t key, int64_t number) {
    uint64_t bits = weald_hash(key, number);
    vec3s parts = weald_vec3((int16_t)bits, (int16_t)(bits >> 16), (int16_t)(bits >> 32));
    return glms_vec3_scale(parts, 0x1p-15F);
}

/* The push of the eddies that are about its limb's size, which come at about its limb's pace. */
static vec3s eddy_at(const swinging_bone *bone, int64_t step) {
    double passed = (double)step * bone->eddies_per_step;
    int64_t number = (int64_t)passed - (passed < 0);
    float share = glm_smooth((float)(passed - (double)number));
    return glms_vec3_lerp(eddy_number(bone->eddy_key, number),
                          eddy_number(bone->eddy_key, number + 1), share);
}

/* The velocity that a unit of load adds in a step. A strong wind stiffens a bone, by bending it and
 * by pulling it taut like a flag; a twig then grows heavier in step, or it would buzz. */
static float impulse_under(const swinging_bone *bone, float load) {
    float stiffening = 1 + load * (bone->compliance + 1 / WEALD_STIFFENING_STRAIN);
    float frequency_squared =
        glm_min(glm_pow2(bone->frequency), glm_pow2(TWIG_FREQUENCY) / stiffening);
    return bone->compliance * glm_pow2(2 * GLM_PIf) * frequency_squared * STEP;
}

static void add_gravity_and_wind(swinging_bone *bone, versors parent, vec3s wind, float impulse) {
    vec3s load = weald_turn(glms_quat_conjugate(parent), glms_vec3_add(WEIGHT, wind));
    vec3s unborne = glms_vec3_sub(load, WEIGHT);
    bone->velocity = weald_along(bone->velocity, unborne, impulse);
}

/* Moves the tip and brings it back to the bone's length. Its velocity is projected likewise. */
static void move_and_project(swinging_bone *bone) {
    vec3s moved = weald_along(bone->direction, bone->velocity, STEP);
    bone->direction = glms_vec3_scale(moved, 1 / glms_vec3_norm(moved));
    float stretching = glms_vec3_dot(bone->velocity, bone->direction);
    bone->velocity = weald_along(bone->velocity, bone->direction, -stretching);
}

static void add_restoring_velocity(swinging_bone *bone, float impulse) {
    vec3s strain = glms_vec3_divs(glms_vec3_sub(bone->direction, bone->rest), bone->compliance);
    float stiffening = 1 + glms_vec3_norm(strain) / WEALD_STIFFENING_STRAIN;
    /* It is damped before it acts, and the loads are not: make that good. */
    bone->velocity = weald_along(bone->velocity, strain, -stiffening * impulse / bone->damping);
}

static void damp(swinging_bone *bone) {
    bone->velocity = glms_vec3_scale(bone->velocity, bone->damping);
    float unrest =
        glms_vec3_norm2(bone->velocity) + glms_vec3_distance2(bone->direction, bone->rest);
    if (unrest < STILLNESS * STILLNESS) {
        bone->direction = bone->rest;
        bone->velocity = glms_vec3_zero();
    }
}

/* The shortest turn from its designed direction to its present one. */
static versors bend_of(const swinging_bone *bone) {
    vec3s axis = glms_vec3_cross(bone->rest, bone->direction);
    float cosine = glms_vec3_dot(bone->rest, bone->direction);
    return glms_quat_normalize(glms_quat_init(axis.x, axis.y, axis.z, 1 + cosine));
}

/* ---- The tree -------------------------------------------------------------------------------- */

/* The wind's load on the tree, east and north. */
static vec2s load_now(const weald_sway *sway, const weald_wind *wind) {
    double time = (double)sway->step / STEPS_PER_SECOND;
    return weald_drag(weald_wind_at(wind, sway->stance.x, sway->stance.y, time));
}

static vec3s in_tree_axes(const weald_sway *sway, vec2s level) {
    vec2s unturned = glms_vec2_rotate(level, -sway->stance.rotation);
    return weald_vec3(unturned.x, 0, -unturned.y);
}

/* Parents come first, so each bone's turn is propagated to its children within the step. */
static void take_step(weald_sway *sway, const weald_wind *wind) {
    sway->step++;
    vec2s level_load = load_now(sway, wind);
    vec3s load = in_tree_axes(sway, level_load);
    float strength = glms_vec2_norm(level_load);
    /* Eddies grow more slowly than the load, so that in a storm the crown streams downwind. */
    float turbulence = glms_vec2_norm(weald_steady_strain(level_load));
    for (size_t i = 1; i < sway->count; i++) {
        swinging_bone *bone = &sway->bones[i];
        versors parent = sway->poses[bone->parent].rotation;
        vec3s gust = weald_along(load, eddy_at(bone, sway->step), turbulence * bone->buffeting);
        float impulse = impulse_under(bone, strength + turbulence * bone->buffeting);
        add_gravity_and_wind(bone, parent, gust, impulse);
        move_and_project(bone);
        add_restoring_velocity(bone, impulse);
        damp(bone);
        sway->poses[i].rotation = glms_quat_mul(parent, bend_of(bone));
    }
}

/* Starts as if the wind of that moment had always blown, which leaves little to forget. */
static void start_at(weald_sway *sway, const weald_wind *wind, int64_t step) {
    sway->started = true;
    sway->step = step;
    vec3s strain = in_tree_axes(sway, weald_steady_strain(load_now(sway, wind)));
    for (size_t i = 1; i < sway->count; i++) {
        swinging_bone *bone = &sway->bones[i];
        vec3s across = weald_along(strain, bone->rest, -glms_vec3_dot(strain, bone->rest));
        bone->direction = glms_vec3_normalize(weald_along(bone->rest, across, bone->compliance));
        bone->velocity = glms_vec3_zero();
    }
}

/* Moves each bone to where its parent has carried its pivot, so that no junction opens. */
static void join_bones(weald_sway *sway) {
    for (size_t i = 1; i < sway->count; i++) {
        const swinging_bone *bone = &sway->bones[i];
        weald_pose *pose = &sway->poses[i];
        pose->translation = glms_vec3_sub(weald_pose_point(&sway->poses[bone->parent], bone->pivot),
                                          weald_turn(pose->rotation, bone->pivot));
    }
}

void weald_sway_advance(weald_sway *sway, const weald_wind *wind, double time) {
    const double rounding = 1e-4; /* Steps; n / 60.0 seconds must count as n of them. */
    int64_t goal = (int64_t)floor(weald_wind_time(time) * STEPS_PER_SECOND + rounding);
    if (!sway->started || goal < sway->step || goal > sway->step + WARM_UP_STEPS) {
        start_at(sway, wind, goal - WARM_UP_STEPS);
    }
    while (sway->step < goal) {
        take_step(sway, wind);
    }
    join_bones(sway);
}

static swinging_bone swinging(const weald_bone *bone, const weald_spring *spring, uint64_t key) {
    const float least_compliance = 1e-4F; /* A bone of no length has none, and is divided by. */
    uint64_t eddy_key = weald_hash(key, spring->limb);
    float detuning = weald_random_between(eddy_key, UINT64_MAX, 0.9F, 1.1F);
    float frequency = fminf(spring->frequency * detuning, TWIG_FREQUENCY);
    vec3s rest = glms_vec3_normalize(glms_vec3_sub(bone->p1, bone->p0));
    return (swinging_bone){
        .parent = bone->parent,
        .pivot = bone->p0,
        .rest = glms_vec3_norm2(rest) > 0 ? rest : weald_vec3(0, 1, 0),
        .compliance = fmaxf(spring->compliance, least_compliance),
        .frequency = frequency,
        .damping = powf(DAMPING, frequency / TWIG_FREQUENCY),
        .eddy_key = eddy_key,
        .eddies_per_step = 1.5F * frequency * STEP,
        .buffeting = weald_mix(TWIG_BUFFETING, TRUNK_BUFFETING, spring->size),
    };
}

weald_sway *weald_sway_create(const weald_skeleton *skeleton, const weald_rig *rig,
                              const weald_look *look, weald_stance stance, weald_error *error) {
    assert(stance.scale > 0 && look->stiffness > 0);
    weald_sway *sway = weald_allocate(1, sizeof *sway, error);
    if (!sway) {
        return NULL;
    }
    *sway = (weald_sway){.stance = stance, .count = rig->bones.count};
    sway->bones = weald_allocate(sway->count, sizeof *sway->bones, error);
    sway->poses = weald_allocate(sway->count, sizeof *sway->poses, error);
    weald_spring *springs =
        weald_springs_create(skeleton, rig, look->stiffness, stance.scale, error);
    if (!sway->bones || !sway->poses || !springs) {
        free(springs);
        weald_sway_free(sway);
        return NULL;
    }
    uint64_t key = weald_hash(llround(stance.x * 100), llround(stance.y * 100));
    for (size_t i = 0; i < sway->count; i++) {
        sway->bones[i] = swinging(&rig->bones.items[i], &springs[i], key);
        sway->poses[i].rotation = glms_quat_identity();
    }
    free(springs);
    return sway;
}

void weald_sway_free(weald_sway *sway) {
    if (sway) {
        free(sway->bones);
        free(sway->poses);
        free(sway);
    }
}

const weald_pose *weald_sway_poses(const weald_sway *sway) {
    return sway->poses;
}
