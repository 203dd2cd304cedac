/* Chooses where a skeleton bends. The skeleton is read as limbs, each of which goes on into the
 * child that carries the most wood. A limb bends first at its base, then at its middle, then at its
 * quarters, and long limbs that carry much come before the rest. */
#include "tree/rig.h"

#include <assert.h>

/* What the choice needs to know of one segment. */
typedef struct {
    float length;
    float carried;      /* The length of all the wood from here on. */
    float before;       /* Along its limb, up to its start. */
    float after;        /* Along its limb, from its start to the tip. */
    int32_t main_child; /* The child that continues the limb, or 0. */
    bool is_joint;
} wood;

typedef struct {
    float motion;
    int32_t segment;
} bone_candidate;

static bool continues_limb(const weald_segment *segments, const wood *woods, int32_t index) {
    return segments[index].parent >= 0 && woods[segments[index].parent].main_child == index;
}

static void trace_limbs(const weald_segment *segments, int32_t count, wood *woods) {
    for (int32_t i = count - 1; i >= 0; i--) {
        wood *own = &woods[i];
        own->length = glms_vec3_distance(segments[i].p0, segments[i].p1);
        own->carried += own->length;
        own->after = own->length + (own->main_child ? woods[own->main_child].after : 0);
        if (segments[i].parent >= 0) {
            wood *parent = &woods[segments[i].parent];
            parent->carried += own->carried;
            if (!parent->main_child || own->carried >= woods[parent->main_child].carried) {
                parent->main_child = i;
            }
        }
    }
    for (int32_t i = 0; i < count; i++) {
        if (woods[i].main_child) {
            woods[woods[i].main_child].before = woods[i].before + woods[i].length;
        }
    }
}

/* The largest of 1/2, 1/4, 1/8... that has a multiple above `from` and up to `to`. */
static float coarsest_division(float from, float to) {
    const int most_parts = 1 << 16;
    int parts = 2;
    while (parts < most_parts && (int)(from * (float)parts) == (int)(to * (float)parts)) {
        parts *= 2;
    }
    return 1 / (float)parts;
}

/* How much would be seen to move, if the skeleton could bend at the start of this segment. */
static float motion_at(const weald_segment *segments, const wood *woods, int32_t index) {
    const wood *own = &woods[index];
    float limb = own->before + own->after;
    if (own->length == 0) {
        return 0;
    }
    float span = 1;
    if (own->before > 0) {
        span = coarsest_division(woods[segments[index].parent].before / limb, own->before / limb);
    }
    return limb * span * sqrtf(span * own->carried);
}

static int by_falling_motion(const void *first, const void *second) {
    const bone_candidate *a = first;
    const bone_candidate *b = second;
    if (a->motion != b->motion) {
        return a->motion > b->motion ? -1 : 1;
    }
    return a->segment - b->segment;
}

static bool choose_joints(const weald_segment *segments, int32_t count, int limit, wood *woods,
                          weald_error *error) {
    bone_candidate *candidates = weald_allocate(count, sizeof *candidates, error);
    if (!candidates) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        candidates[i] = (bone_candidate){motion_at(segments, woods, i), i};
    }
    qsort(candidates, count, sizeof *candidates, by_falling_motion);
    for (int i = 0; i < weald_min(limit, count) && candidates[i].motion > 0; i++) {
        woods[candidates[i].segment].is_joint = true;
    }
    free(candidates);
    return true;
}

/* A bone runs along its limb from one joint to the next, and takes the side shoots between them. */
static weald_bone bone_from(const weald_segment *segments, const wood *woods, int32_t joint,
                            int32_t parent) {
    int32_t last = joint;
    while (woods[last].main_child && !woods[woods[last].main_child].is_joint) {
        last = woods[last].main_child;
    }
    return (weald_bone){.parent = parent,
                        .p0 = segments[joint].p0,
                        .p1 = segments[last].p1,
                        .radius = segments[joint].r0,
                        .continues = continues_limb(segments, woods, joint)};
}

static bool add_bones(const weald_segment *segments, int32_t count, const wood *woods,
                      weald_rig *rig, weald_error *error) {
    rig->bone_of_segment = weald_allocate(count, sizeof *rig->bone_of_segment, error);
    if (!rig->bone_of_segment || !weald_list_push(&rig->bones, (weald_bone){.parent = -1}, error)) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        uint16_t parent = segments[i].parent < 0 ? 0 : rig->bone_of_segment[segments[i].parent];
        rig->bone_of_segment[i] = woods[i].is_joint ? (uint16_t)rig->bones.count : parent;
        if (woods[i].is_joint &&
            !weald_list_push(&rig->bones, bone_from(segments, woods, i, parent), error)) {
            return false;
        }
    }
    return true;
}

bool weald_rig_build(const weald_skeleton *skeleton, int bone_limit, weald_rig *rig,
                     weald_error *error) {
    assert(bone_limit >= 1 && bone_limit <= UINT16_MAX + 1);
    *rig = (weald_rig){0};
    const weald_segment *segments = skeleton->segments.items;
    int32_t count = (int32_t)skeleton->segments.count;
    wood *woods = weald_allocate(count, sizeof *woods, error);
    if (!woods) {
        return false;
    }
    trace_limbs(segments, count, woods);
    bool built = choose_joints(segments, count, bone_limit - 1, woods, error) &&
                 add_bones(segments, count, woods, rig, error);
    free(woods);
    if (!built) {
        weald_rig_free(rig);
    }
    return built;
}

void weald_rig_free(weald_rig *rig) {
    free(rig->bones.items);
    free(rig->bone_of_segment);
    *rig = (weald_rig){0};
}
