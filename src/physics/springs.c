/* A tree grows to bear its load evenly, so wood curves the more, the thinner it is and the less it
 * carries. Only proportions count: a grammar's radii may be in any fashion. The whole is then
 * scaled so that the top leans as weald_wind_lean says, however many bones there are. */
#include "physics/springs.h"

#include "physics/drag.h"

#include <float.h>

static const float FREQUENCY_OF_A_METRE = 2.3F; /* Hertz; a 20 m tree then swings in 3.2 s. */
static const float GREATEST_COMPLIANCE = 0.14F; /* More would fold a bone over in a storm. */
static const float FINEST_SHARE = 0.03F;        /* Finer wood than this share bends no more. */
static const float TIP_SHARE = 0.2F;            /* This much of a limb's end swings by itself. */
static const float CROWN_TOP = 0.75F; /* The share of the height where "the top" starts. */

/* What a bone carries, its descendants' wood included. */
typedef struct {
    float reach;      /* From its pivot to the farthest tip. */
    float top_length; /* Of the wood in the top. */
    vec3s top_moment; /* That wood's places, weighted by length. */
} burden;

static float height_of(const weald_skeleton *skeleton) {
    float height = 0;
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        height = fmaxf(height, skeleton->segments.items[i].p1.y);
    }
    return height;
}

static void weigh(const weald_skeleton *skeleton, const weald_rig *rig, float height,
                  burden *burdens) {
    const weald_bone *bones = rig->bones.items;
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        const weald_segment *segment = &skeleton->segments.items[i];
        int bone = rig->bone_of_segment[i];
        burden *own = &burdens[bone];
        own->reach = fmaxf(own->reach, glms_vec3_distance(bones[bone].p0, segment->p1));
        if (segment->p1.y > CROWN_TOP * height) {
            float length = glms_vec3_distance(segment->p0, segment->p1);
            own->top_length += length;
            own->top_moment = weald_along(own->top_moment, segment->p1, length);
        }
    }
    for (size_t i = rig->bones.count - 1; i > 0; i--) {
        burden *parent = &burdens[bones[i].parent];
        float offset = glms_vec3_distance(bones[bones[i].parent].p0, bones[i].p0);
        parent->reach = fmaxf(parent->reach, offset + burdens[i].reach);
        parent->top_length += burdens[i].top_length;
        parent->top_moment = glms_vec3_add(parent->top_moment, burdens[i].top_moment);
    }
}

/* Each bone's length times its curvature, up to a factor that all share. */
static void set_compliances(const weald_rig *rig, const burden *burdens, weald_spring *springs) {
    float thickest = FLT_MIN;
    for (size_t i = 1; i < rig->bones.count; i++) {
        thickest = fmaxf(thickest, rig->bones.items[i].radius);
    }
    for (size_t i = 1; i < rig->bones.count; i++) {
        const weald_bone *bone = &rig->bones.items[i];
        float length = glms_vec3_distance(bone->p0, bone->p1) / burdens[0].reach;
        float reach = burdens[i].reach / burdens[0].reach + FINEST_SHARE;
        float thickness = fmaxf(bone->radius / thickest, 0) + FINEST_SHARE;
        springs[i].compliance = length / (sqrtf(reach) * thickness);
    }
}

/* The top's mean travel downwind for a unit of strain, over all directions of the wind. */
static float top_travel(const weald_rig *rig, const burden *burdens, const weald_spring *springs) {
    float travel = 0;
    for (size_t i = 1; i < rig->bones.count; i++) {
        const weald_bone *bone = &rig->bones.items[i];
        vec3s heading = glms_vec3_normalize(glms_vec3_sub(bone->p1, bone->p0));
        vec3s arm = weald_along(burdens[i].top_moment, bone->p0, -burdens[i].top_length);
        float leverage = heading.y * arm.y + (heading.x * arm.x + heading.z * arm.z) / 2;
        travel += springs[i].compliance * leverage;
    }
    return travel / burdens[0].top_length;
}

/* What the compliances must be multiplied by, for the top to lean as a typical tree's does. */
static float calibration(const weald_rig *rig, const burden *burdens, const weald_spring *springs,
                         float height) {
    const float added_by_weight = 1.08F; /* A leaning tree is pulled further by gravity. */
    const float greatest = 4 * WEALD_LEAN_PER_STRAIN;
    if (burdens[0].top_length == 0 || height < burdens[0].reach / 10) {
        return WEALD_LEAN_PER_STRAIN; /* It creeps or hangs, and has no top to speak of. */
    }
    float share = burdens[0].top_moment.y / burdens[0].top_length / height;
    float wanted = WEALD_LEAN_PER_STRAIN * height * share * share / added_by_weight;
    return wanted / fmaxf(top_travel(rig, burdens, springs), wanted / greatest);
}

static void set_frequencies(const weald_rig *rig, const burden *burdens, float stiffness,
                            float scale, weald_spring *springs) {
    for (size_t i = 1; i < rig->bones.count; i++) {
        const weald_bone *bone = &rig->bones.items[i];
        int32_t limb = springs[bone->parent].limb;
        if (!bone->continues || !limb || burdens[i].reach < TIP_SHARE * burdens[limb].reach) {
            limb = (int32_t)i;
        }
        float metres = burdens[limb].reach * scale;
        springs[i].limb = limb;
        springs[i].size = burdens[limb].reach / burdens[0].reach;
        springs[i].frequency = FREQUENCY_OF_A_METRE * sqrtf(stiffness) / powf(metres, 2.0F / 3);
    }
}

weald_spring *weald_springs_create(const weald_skeleton *skeleton, const weald_rig *rig,
                                   float stiffness, float scale, weald_error *error) {
    burden *burdens = weald_allocate(rig->bones.count, sizeof *burdens, error);
    weald_spring *springs =
        burdens ? weald_allocate(rig->bones.count, sizeof *springs, error) : NULL;
    if (springs) {
        float height = height_of(skeleton);
        weigh(skeleton, rig, height, burdens);
        set_frequencies(rig, burdens, stiffness, scale, springs);
        set_compliances(rig, burdens, springs);
        float factor = calibration(rig, burdens, springs, height) / stiffness;
        for (size_t i = 1; i < rig->bones.count; i++) {
            springs[i].compliance = fminf(springs[i].compliance * factor, GREATEST_COMPLIANCE);
        }
    }
    free(burdens);
    return springs;
}
