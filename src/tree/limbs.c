/* Chains segments into limbs and gives each its Hermite curve.
 *
 * The course starts every curve along its parent, which puts an S in each segment and makes a side
 * branch creep out of its trunk. Here two segments of a limb share the tangent that bisects them,
 * and a side branch leaves along its own direction.
 *
 * Roots that start at one place are a fork too: one of them leads, and the others are its branches.
 */
#include "tree/limbs.h"

/* As shares of the plant's size. Below these, floats could not tell a ring's vertices apart. */
static const float LEAST_LENGTH = 1e-4F, LEAST_RADIUS = 5e-5F;

/* A change of girth at a fork is spread over this many radii. */
static const float EASING_RADII = 5;

static float plant_size(const weald_skeleton *skeleton) {
    vec3s low = glms_vec3_zero(), high = glms_vec3_zero();
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        low = glms_vec3_minv(low, skeleton->segments.items[i].p1);
        high = glms_vec3_maxv(high, skeleton->segments.items[i].p1);
    }
    vec3s extent = glms_vec3_sub(high, low);
    return glm_max(extent.y, glm_max(extent.x, extent.z) / 2);
}

static vec3s heading(const weald_limb_segment *span) {
    return glms_vec3_scale(glms_vec3_sub(span->curve.h1, span->curve.h0), 1 / span->length);
}

static weald_limb_segment straight_span(const weald_segment *segment, const weald_limbs *limbs) {
    int32_t bearer = segment->parent;
    if (bearer >= 0 && limbs->spans[bearer].length == 0) {
        bearer = limbs->spans[bearer].bearer;
    }
    /* Segments without wood must not part those that follow them, even at a root. */
    vec3s start = bearer >= 0            ? limbs->spans[bearer].curve.h1
                  : segment->parent >= 0 ? limbs->spans[segment->parent].curve.h0
                                         : segment->p0;
    vec3s chord = glms_vec3_sub(segment->p1, start);
    float length = glms_vec3_norm(chord);
    float r0 = glm_max(segment->r0, LEAST_RADIUS * limbs->size);
    return (weald_limb_segment){.curve = {start, segment->p1, chord, chord},
                                .length = length > LEAST_LENGTH * limbs->size ? length : 0,
                                .r0 = r0,
                                .r1 = glm_max(segment->r1, LEAST_RADIUS * limbs->size),
                                .joint_radius = r0,
                                .bearer = bearer,
                                .leader = -1,
                                .next = -1,
                                .limb = -1};
}

/* The thickest and straightest child continues a limb. */
static float claim_to_lead(const weald_limb_segment *child, vec3s onward) {
    return child->r0 * (1.5F + glms_vec3_dot(heading(child), onward));
}

static void offer_to_lead(weald_limb_segment *spans, int32_t child) {
    weald_limb_segment *parent = &spans[spans[child].bearer];
    vec3s onward = heading(parent);
    if (parent->next < 0 ||
        claim_to_lead(&spans[child], onward) > claim_to_lead(&spans[parent->next], onward)) {
        parent->next = child;
    }
}

typedef struct {
    vec3s start;
    float claim;
    int32_t segment;
} root;

static int by_place_then_claim(const void *left, const void *right) {
    const root *a = left, *b = right;
    for (int axis = 0; axis < 3; axis++) {
        if (a->start.raw[axis] != b->start.raw[axis]) {
            return a->start.raw[axis] < b->start.raw[axis] ? -1 : 1;
        }
    }
    return a->claim != b->claim ? (a->claim < b->claim) - (a->claim > b->claim)
                                : a->segment - b->segment;
}

/* Of the roots at one place, the thickest and most upright leads. */
static bool choose_leaders(weald_limb_segment *spans, int32_t count, weald_error *error) {
    root *roots = weald_allocate(count, sizeof *roots, error);
    if (!roots) {
        return false;
    }
    size_t root_count = 0;
    for (int32_t i = 0; i < count; i++) {
        if (spans[i].length > 0 && spans[i].bearer < 0) {
            roots[root_count++] =
                (root){spans[i].curve.h0, claim_to_lead(&spans[i], weald_vec3(0, 1, 0)), i};
        }
    }
    qsort(roots, root_count, sizeof *roots, by_place_then_claim);
    for (size_t i = 1, first = 0; i < root_count; i++) {
        if (glms_vec3_eqv(roots[i].start, roots[first].start)) {
            int32_t leader = roots[first].segment;
            spans[leader].leader = spans[roots[i].segment].leader = leader;
        } else {
            first = i;
        }
    }
    free(roots);
    return true;
}

static void smooth_joint(weald_limb_segment *before, weald_limb_segment *after) {
    vec3s from = heading(before), to = heading(after);
    bool doubles_back = glms_vec3_dot(from, to) < -0.999F;
    vec3s tangent =
        doubles_back ? weald_across(to, from) : glms_vec3_normalize(glms_vec3_add(from, to));
    before->curve.v1 = glms_vec3_scale(tangent, before->length);
    after->curve.v0 = glms_vec3_scale(tangent, after->length);
    after->joint_radius = before->r1;
}

static void join_limb(weald_limbs *limbs, int32_t segment) {
    weald_limb_segment *span = &limbs->spans[segment];
    weald_limb_segment *bearer = span->bearer >= 0 ? &limbs->spans[span->bearer] : NULL;
    if (bearer && bearer->next == segment) {
        span->limb = bearer->limb;
        smooth_joint(bearer, span);
    } else {
        int32_t elder = bearer ? span->bearer : span->leader;
        int32_t parent = elder >= 0 && elder != segment ? limbs->spans[elder].limb : -1;
        span->limb = (int32_t)limbs->count++;
        limbs->items[span->limb] = (weald_limb){segment, parent, 0};
    }
    limbs->items[span->limb].area += span->length * (span->r0 + span->r1);
}

/* Leaders go first, since they may be drawn after the roots that they lead. */
static void join_limbs(weald_limbs *limbs, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        if (limbs->spans[i].leader == i) {
            join_limb(limbs, i);
        }
    }
    for (int32_t i = 0; i < count; i++) {
        if (limbs->spans[i].length > 0 && limbs->spans[i].leader != i) {
            join_limb(limbs, i);
        }
    }
}

bool weald_limbs_build(const weald_skeleton *skeleton, weald_limbs *limbs, weald_error *error) {
    int32_t count = (int32_t)skeleton->segments.count;
    *limbs = (weald_limbs){.spans = weald_allocate(count, sizeof(weald_limb_segment), error),
                           .items = weald_allocate(count, sizeof(weald_limb), error),
                           .size = plant_size(skeleton)};
    if (!limbs->spans || !limbs->items) {
        weald_limbs_free(limbs);
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        limbs->spans[i] = straight_span(&skeleton->segments.items[i], limbs);
        if (limbs->spans[i].length > 0 && limbs->spans[i].bearer >= 0) {
            offer_to_lead(limbs->spans, i);
        }
    }
    if (!choose_leaders(limbs->spans, count, error)) {
        weald_limbs_free(limbs);
        return false;
    }
    join_limbs(limbs, count);
    return true;
}

void weald_limbs_free(weald_limbs *limbs) {
    free(limbs->spans);
    free(limbs->items);
    *limbs = (weald_limbs){0};
}

float weald_limb_segment_radius(const weald_limb_segment *span, float t) {
    float easing = glm_min(1, EASING_RADII * span->joint_radius / span->length);
    float start = weald_mix(span->joint_radius, span->r0, glm_smoothstep(0, easing, t));
    return weald_mix(start, span->r1, t);
}
