/* A dead tree loses its leaves at once, then its twigs, its branches and its top. The order follows
 * the decay classes that foresters survey; the shares are only plausible. */
#include "tree/life/dead_wood.h"

#include "core/random.h"
#include "tree/life/prune.h"

enum { DRAW_TOP, DRAW_BRANCHES };

/* Where a segment lies in the tree. */
typedef struct {
    int32_t heir; /* Its thickest child, or 0. */
    bool is_trunk;
    float before; /* The length of wood before it: from the root on a trunk, else from the trunk. */
    float stub;   /* The length to which its branch has broken. */
} wood;

/* What is left of the tree, in metres. */
typedef struct {
    float trunk;    /* The trunk's length. */
    float stub;     /* The usual length of a branch, in its own diameters. */
    float thinnest; /* The least radius of a branch. */
} remains;

static float length_of(const weald_segment *segment) {
    return glms_vec3_distance(segment->p0, segment->p1);
}

static remains remains_of(const weald_tree_life *life, float height, float radius, uint64_t key) {
    float draw = weald_random(key, DRAW_TOP), decay = life->decay;
    float twigs = life->is_charred ? 0.04F : 0.012F; /* Of the trunk's radius; fire takes more. */
    if (life->state == WEALD_PLANT_STUMP) {
        return (remains){.trunk = weald_mix(0.15F, 0.3F, draw) + 0.6F * radius};
    }
    if (life->state == WEALD_PLANT_LOG) {
        return (remains){.trunk = height * weald_mix(0.65F, 0.85F, draw) * (1 - 0.45F * decay),
                         .stub = weald_mix(20, 3, sqrtf(decay)),
                         .thinnest = radius * weald_mix(0.03F, 0.14F, decay * decay)};
    }
    float lost = weald_mix(0.4F, 0.75F, draw) * glm_smoothstep(0.2F, 1, decay);
    return (remains){.trunk = lost > 0 ? height * (1 - lost) : INFINITY,
                     .stub = 6 + 200 * powf(1 - decay, 3),
                     .thinnest = radius * weald_mix(twigs, 0.1F, decay)};
}

static void find_heirs(const weald_skeleton *skeleton, wood *woods) {
    const weald_segment *segments = skeleton->segments.items;
    for (int32_t i = 0; i < (int32_t)skeleton->segments.count; i++) {
        wood *parent = segments[i].parent < 0 ? NULL : &woods[segments[i].parent];
        if (parent && (!parent->heir || segments[i].r0 > segments[parent->heir].r0)) {
            parent->heir = i;
        }
    }
}

static void break_wood(const weald_skeleton *skeleton, remains left, uint64_t key, wood *woods,
                       float *kept) {
    const weald_segment *segments = skeleton->segments.items;
    for (int32_t i = 0; i < (int32_t)skeleton->segments.count; i++) {
        const weald_segment *segment = &segments[i];
        const wood *parent = segment->parent < 0 ? NULL : &woods[segment->parent];
        wood *own = &woods[i];
        float luck = weald_random_between(weald_hash(key, DRAW_BRANCHES), i, 0.3F, 1.7F);
        own->is_trunk = parent ? parent->is_trunk && parent->heir == i : i == 0;
        if (parent && parent->is_trunk == own->is_trunk) {
            own->before = parent->before + length_of(&segments[segment->parent]);
            own->stub = parent->stub;
        } else if (own->is_trunk) {
            own->stub = left.trunk;
        } else { /* A branch starts on the trunk's axis, and must first get out of the trunk. */
            float buried = parent ? segments[segment->parent].r1 : 0;
            own->stub = left.stub > 0 ? buried + luck * left.stub * 2 * segment->r0 : 0;
        }
        /* A sliver of a segment would have no direction to speak of. */
        float rest = own->stub - own->before;
        bool is_sliver = i > 0 && rest < segment->r0 / 4;
        bool is_rotten = !own->is_trunk && segment->r0 * luck < left.thinnest;
        kept[i] = is_sliver || is_rotten ? 0 : rest / glm_max(length_of(segment), FLT_MIN);
    }
}

static bool decay(weald_skeleton *skeleton, remains left, uint64_t key, weald_error *error) {
    wood *woods = weald_allocate(skeleton->segments.count, sizeof *woods, error);
    float *kept = woods ? weald_allocate(skeleton->segments.count, sizeof *kept, error) : NULL;
    if (kept) {
        find_heirs(skeleton, woods);
        break_wood(skeleton, left, key, woods, kept);
    }
    bool pruned = kept && weald_skeleton_prune(skeleton, kept, error);
    free(woods);
    free(kept);
    return pruned;
}

/* Tips the tree over towards +x. The trunk settles along the ground whatever its sweep, and sinks
 * in as it rots; branches keep their angles to it. */
static bool lay_down(weald_skeleton *skeleton, const weald_tree_life *life, weald_error *error) {
    wood *woods = weald_allocate(skeleton->segments.count, sizeof *woods, error);
    if (!woods) {
        return false;
    }
    find_heirs(skeleton, woods);
    float clearance = weald_mix(0.8F, 0.15F, life->decay); /* Of the axis, in radii. */
    weald_segment *segments = skeleton->segments.items;
    for (int32_t i = 0; i < (int32_t)skeleton->segments.count; i++) {
        weald_segment *segment = &segments[i];
        int32_t parent = segment->parent;
        vec3s span = glms_vec3_sub(segment->p1, segment->p0);
        woods[i].is_trunk = parent < 0 ? i == 0 : woods[parent].is_trunk && woods[parent].heir == i;
        segment->p0 = parent < 0 ? weald_vec3(0, clearance * segment->r0, 0) : segments[parent].p1;
        segment->p1 = glms_vec3_add(segment->p0, weald_vec3(span.y, -span.x, span.z));
        segment->p1.y = woods[i].is_trunk ? clearance * segment->r1 : glm_max(segment->p1.y, 0);
    }
    float pitch = atanf(life->slope);
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        segments[i].p0 = glms_vec3_rotate(segments[i].p0, pitch, weald_vec3(0, 0, 1));
        segments[i].p1 = glms_vec3_rotate(segments[i].p1, pitch, weald_vec3(0, 0, 1));
    }
    free(woods);
    return true;
}

bool weald_skeleton_kill(weald_skeleton *skeleton, weald_look *look, const weald_tree_life *life,
                         uint64_t key, weald_error *error) {
    vec3s bounds[2];
    weald_skeleton_bounds(skeleton, bounds);
    float radius = skeleton->segments.items[0].r0;
    float height = glm_max(bounds[1].y, radius);
    skeleton->leaves.count = 0;
    look->ends = life->state == WEALD_PLANT_STUMP ? WEALD_ENDS_SAWN : WEALD_ENDS_BROKEN;
    if (life->state == WEALD_PLANT_LOG) {
        look->flare = 0; /* The butt stays in the ground. */
    }
    return decay(skeleton, remains_of(life, height, radius, key), key, error) &&
           (life->state != WEALD_PLANT_LOG || lay_down(skeleton, life, error));
}
