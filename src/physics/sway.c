/* A tree's clock, the wind that it feels, and the poses of its bones. The step is in step.h. */
#include "physics/sway.h"

#include "core/random.h"
#include "physics/drag.h"
#include "physics/lanes.h"
#include "physics/springs.h"

#include <assert.h>

enum {
    WARM_UP_STEPS = 3 * WEALD_STEPS_PER_SECOND,
    STEPS_PER_READING = 8, /* Of the wind, whose briefest gusts last twenty times as long. */
};

static const float DAMPING = 0.7F;          /* The velocity that a twig keeps, each step. */
static const float TRUNK_BUFFETING = 0.15F; /* Eddies' push, as a share of the wind's. */
static const float TWIG_BUFFETING = 1.25F;

/* The wind at the tree, at one step. */
typedef struct {
    vec3s load; /* In the tree's axes. */
    float strength, turbulence;
} reading;

struct weald_sway {
    weald_stance stance;
    weald_stepper *stepper;
    bool started;
    int64_t step; /* The sixtieth of a second that it has reached. */

    weald_wind wind;     /* Whose readings these are: */
    int64_t read_step;   /* at this step, */
    reading readings[2]; /* and STEPS_PER_READING later. */

    size_t count;
    weald_bones bones;
    vec3s *pivots;
    weald_pose *poses;
};

/* ---- Time ------------------------------------------------------------------------------------ */

static reading read_wind(const weald_sway *sway, int64_t step) {
    double time = (double)step / WEALD_STEPS_PER_SECOND;
    vec2s load = weald_drag(weald_wind_at(&sway->wind, sway->stance.x, sway->stance.y, time));
    vec2s unturned = glms_vec2_rotate(load, -sway->stance.rotation);
    /* Eddies grow more slowly than the load, so that in a storm the crown streams downwind. */
    return (reading){weald_vec3(unturned.x, 0, -unturned.y), glms_vec2_norm(load),
                     glms_vec2_norm(weald_steady_strain(load))};
}

static void read_afresh(weald_sway *sway, const weald_wind *wind) {
    sway->wind = *wind;
    sway->read_step = sway->step & -(int64_t)STEPS_PER_READING;
    sway->readings[0] = read_wind(sway, sway->read_step);
    sway->readings[1] = read_wind(sway, sway->read_step + STEPS_PER_READING);
}

static vec3s with_weight(vec3s load) {
    return weald_vec3(load.x, -WEALD_WEIGHT, load.z);
}

static void take_step(weald_sway *sway) {
    reading *last = &sway->readings[0], *next = &sway->readings[1];
    if (++sway->step == sway->read_step + STEPS_PER_READING) {
        sway->read_step = sway->step;
        *last = *next;
        *next = read_wind(sway, sway->step + STEPS_PER_READING);
    }
    float share = (float)(sway->step - sway->read_step) / STEPS_PER_READING;
    weald_set_load(&sway->bones, 0, with_weight(glms_vec3_lerp(last->load, next->load, share)));
    sway->stepper(&sway->bones, (weald_air){(uint32_t)sway->step,
                                            weald_mix(last->strength, next->strength, share),
                                            weald_mix(last->turbulence, next->turbulence, share)});
}

/* Starts as if the wind of that moment had always blown, which leaves little to forget. */
static void start_at(weald_sway *sway, const weald_wind *wind, int64_t step) {
    sway->started = true;
    sway->step = step;
    read_afresh(sway, wind);
    vec3s load = sway->readings[0].load;
    vec2s steady = weald_steady_strain((vec2s){{load.x, load.z}});
    vec3s strain = weald_vec3(steady.x, 0, steady.y);
    for (size_t i = 0; i < sway->bones.block_count * WEALD_LANES; i++) {
        weald_bone_block *block = &sway->bones.blocks[i / WEALD_LANES];
        size_t lane = i % WEALD_LANES;
        vec3s rest = weald_lane(&block->rest, lane);
        vec3s across = weald_along(strain, rest, -glms_vec3_dot(strain, rest));
        weald_set_lane(&block->direction, lane,
                       glms_vec3_normalize(weald_along(rest, across, block->compliance[lane])));
        weald_set_lane(&block->velocity, lane, glms_vec3_zero());
        weald_set_load(&sway->bones, i, with_weight(load));
    }
}

/* Quaternions: the shortest turns from eight bones' designed directions to their present ones. */
typedef struct {
    weald_vectors axis;
    weald_floats w;
} bends;

static bends bends_of(const weald_bone_block *block) {
    weald_vectors axis = lanes_cross(block->rest, block->direction);
    weald_floats w = 1 + lanes_dot(block->rest, block->direction) + FLT_EPSILON;
    weald_floats norm = lanes_root(lanes_dot(axis, axis) + w * w);
    return (bends){lanes_scale(axis, 1 / norm), w / norm};
}

/* Each bone turns about where its parent has carried its pivot, so that no junction opens. */
static void join_bone(weald_sway *sway, size_t bone, size_t parent, vec3s axis, float w) {
    const weald_pose *carrier = &sway->poses[parent];
    versors before = carrier->rotation;
    vec3s before_axis = weald_vec3(before.x, before.y, before.z), pivot = sway->pivots[bone];
    vec3s product = weald_along(weald_along(glms_vec3_cross(before_axis, axis), before_axis, w),
                                axis, before.w);
    versors rotation = {
        {product.x, product.y, product.z, before.w * w - glms_vec3_dot(before_axis, axis)}};
    sway->poses[bone] = (weald_pose){
        rotation, glms_vec3_sub(weald_pose_point(carrier, pivot), weald_turn(rotation, pivot))};
}

static void join_bones(weald_sway *sway) {
    for (size_t first = 0; first < sway->count; first += WEALD_LANES) {
        const weald_bone_block *block = &sway->bones.blocks[first / WEALD_LANES];
        bends turns = bends_of(block);
        for (size_t lane = first == 0; lane < WEALD_LANES && first + lane < sway->count; lane++) {
            join_bone(sway, first + lane, block->parent[lane], weald_lane(&turns.axis, lane),
                      turns.w[lane]);
        }
    }
}

void weald_sway_advance(weald_sway *sway, const weald_wind *wind, double time) {
    const double rounding = 1e-4; /* Steps; n / 60.0 seconds must count as n of them. */
    int64_t goal = (int64_t)floor(weald_wind_time(time) * WEALD_STEPS_PER_SECOND + rounding);
    if (!sway->started || goal < sway->step || goal > sway->step + WARM_UP_STEPS) {
        start_at(sway, wind, goal - WARM_UP_STEPS);
    } else if (wind->speed != sway->wind.speed || wind->direction != sway->wind.direction) {
        read_afresh(sway, wind);
    }
    if (sway->step == goal) {
        return;
    }
    while (sway->step < goal) {
        take_step(sway);
    }
    join_bones(sway);
}

/* ---- Making a tree --------------------------------------------------------------------------- */

static void set_bone(weald_bone_block *block, size_t lane, const weald_bone *bone,
                     const weald_spring *spring, uint64_t key) {
    const float least_compliance = 1e-4F; /* A bone of no length has none, and is divided by. */
    const float eddies_per_swing = 1.5F;
    uint64_t eddy_key = weald_hash(key, spring->limb);
    float detuning = weald_random_between(eddy_key, 0, 0.9F, 1.1F);
    float frequency = fminf(spring->frequency * detuning, WEALD_TWIG_FREQUENCY);
    vec3s rest = glms_vec3_normalize(glms_vec3_sub(bone->p1, bone->p0));
    block->parent[lane] = weald_max(bone->parent, 0);
    weald_set_lane(&block->rest, lane, glms_vec3_norm2(rest) > 0 ? rest : weald_vec3(0, 1, 0));
    block->compliance[lane] = fmaxf(spring->compliance, least_compliance);
    block->frequency[lane] = frequency;
    block->damping[lane] = powf(DAMPING, frequency / WEALD_TWIG_FREQUENCY);
    block->buffeting[lane] = weald_mix(TWIG_BUFFETING, TRUNK_BUFFETING, spring->size);
    block->eddy_key[lane] = (uint32_t)eddy_key;
    block->eddies_per_step[lane] =
        (uint32_t)(eddies_per_swing * frequency * WEALD_STEP * (WEALD_EDDY_MASK + 1));
}

static bool allocate_bones(weald_sway *sway, weald_error *error) {
    weald_bones *bones = &sway->bones;
    bones->block_count = (sway->count + WEALD_LANES - 1) / WEALD_LANES;
    bones->blocks = weald_allocate(bones->block_count, sizeof *bones->blocks, error);
    for (int axis = 0; axis < 3; axis++) {
        bones->loads[axis] = weald_allocate(bones->block_count * WEALD_LANES, sizeof(float), error);
    }
    sway->pivots = weald_allocate(sway->count, sizeof *sway->pivots, error);
    sway->poses = weald_allocate(sway->count, sizeof *sway->poses, error);
    return bones->blocks && bones->loads[0] && bones->loads[1] && bones->loads[2] && sway->pivots &&
           sway->poses;
}

weald_sway *weald_sway_create(const weald_skeleton *skeleton, const weald_rig *rig,
                              const weald_look *look, weald_stance stance, weald_error *error) {
    assert(stance.scale > 0 && look->stiffness > 0);
    weald_sway *sway = weald_allocate(1, sizeof *sway, error);
    if (!sway) {
        return NULL;
    }
    *sway = (weald_sway){
        .stance = stance, .stepper = weald_fastest_stepper(), .count = rig->bones.count};
    weald_spring *springs =
        weald_springs_create(skeleton, rig, look->stiffness, stance.scale, error);
    if (!springs || !allocate_bones(sway, error)) {
        free(springs);
        weald_sway_free(sway);
        return NULL;
    }
    uint64_t key = weald_hash(llround(stance.x * 100), llround(stance.y * 100));
    for (size_t i = 0; i < sway->bones.block_count * WEALD_LANES; i++) {
        size_t bone = i < sway->count ? i : 0; /* Spare lanes copy the ground, which never moves. */
        set_bone(&sway->bones.blocks[i / WEALD_LANES], i % WEALD_LANES, &rig->bones.items[bone],
                 &springs[bone], key);
        sway->pivots[bone] = rig->bones.items[bone].p0;
        sway->poses[bone].rotation = glms_quat_identity();
    }
    free(springs);
    return sway;
}

void weald_sway_free(weald_sway *sway) {
    if (sway) {
        free(sway->bones.blocks);
        for (int axis = 0; axis < 3; axis++) {
            free(sway->bones.loads[axis]);
        }
        free(sway->pivots);
        free(sway->poses);
        free(sway);
    }
}

void weald_sway_step_plainly(weald_sway *sway) {
    sway->stepper = weald_step_plainly;
}

const weald_pose *weald_sway_poses(const weald_sway *sway) {
    return sway->poses;
}
