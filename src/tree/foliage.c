/* Leaves on thin wood, from the course's sections 3.2 and 5. */
#include "tree/foliage.h"

#include "core/random.h"

static const float GOLDEN_ANGLE = 2.39996F; /* Radians between successive leaves of a shoot. */

enum { DRAW_ALONG, DRAW_AROUND, DRAW_AWAY, DRAW_SIZE, DRAW_DIRECTION, DRAW_NORMAL, DRAW_POSE };

vec3s weald_random_direction(uint64_t key) {
    float height = weald_random_between(key, 0, -1, 1);
    float around = 2 * GLM_PIf * weald_random(key, 1);
    float level = sqrtf(1 - height * height);
    return weald_vec3(level * cosf(around), height, level * sinf(around));
}

/* The unit vector at right angles to the unit `axis` that is nearest to `wish`. */
static vec3s square_to(vec3s axis, vec3s wish) {
    vec3s rest = weald_along(wish, axis, -glms_vec3_dot(wish, axis));
    if (glms_vec3_norm2(rest) < 1e-4F) {
        rest =
            glms_vec3_cross(axis, fabsf(axis.x) < 0.5F ? weald_vec3(1, 0, 0) : weald_vec3(0, 0, 1));
    }
    return glms_vec3_normalize(rest);
}

/* In a crown, light comes from above and from outside. */
static vec3s light_at(vec3s position) {
    vec3s outwards = glms_vec3_normalize(weald_vec3(position.x, 0, position.z));
    return weald_vec3(outwards.x, 1, outwards.z);
}

static void scatter(weald_leaf *leaf, float most, uint64_t key) {
    vec3s side = glms_vec3_cross(leaf->direction, leaf->normal);
    float roll = weald_random_between(key, DRAW_NORMAL, -most, most);
    leaf->normal = weald_along(glms_vec3_scale(leaf->normal, cosf(roll)), side, sinf(roll));
    /* A stalk bends less readily than it twists. */
    vec3s nudge = weald_random_direction(weald_hash(key, DRAW_DIRECTION));
    leaf->direction = weald_along(leaf->direction, nudge, 0.9F * sinf(most / 2));
}

void weald_leaf_pose(weald_leaf *leaf, const weald_settings *settings, uint64_t key) {
    if (settings->leaf_facing > 0) {
        vec3s lit = square_to(leaf->direction, light_at(leaf->position));
        /* Either face will do as the upper one, so a leaf never turns more than a right angle. */
        vec3s own = glms_vec3_scale(leaf->normal, glms_vec3_dot(lit, leaf->normal) < 0 ? -1 : 1);
        leaf->normal = glms_vec3_normalize(glms_vec3_lerp(own, lit, settings->leaf_facing));
    }
    if (settings->leaf_scatter > 0) {
        scatter(leaf, glm_rad(settings->leaf_scatter), key);
    }
    leaf->direction = glms_vec3_normalize(leaf->direction);
    leaf->normal = square_to(leaf->direction, leaf->normal);
}

/* A segment that bears leaves. */
typedef struct {
    int32_t index;
    vec3s foot, axis, side, across;
    float length;
    bool is_tip;
    uint64_t key;
} shoot;

static vec3s outwards_at(const shoot *bearer, float angle) {
    return weald_along(glms_vec3_scale(bearer->side, cosf(angle)), bearer->across, sinf(angle));
}

/* As in the course: anywhere within half a length of the wood, and up to a length past a tip. */
static weald_leaf floating_leaf(const shoot *bearer, const weald_settings *settings, int number) {
    uint64_t key = weald_hash(bearer->key, number);
    float reach = bearer->length + (bearer->is_tip ? settings->length : 0);
    vec3s on_axis = weald_along(bearer->foot, bearer->axis, reach * weald_random(key, DRAW_ALONG));
    vec3s outwards = outwards_at(bearer, 2 * GLM_PIf * weald_random(key, DRAW_AROUND));
    float away = settings->length / 2 * sqrtf(weald_random(key, DRAW_AWAY));
    vec3s direction = weald_random_direction(weald_hash(key, DRAW_DIRECTION));
    return (weald_leaf){bearer->index, weald_along(on_axis, outwards, away), direction,
                        square_to(direction, weald_random_direction(weald_hash(key, DRAW_NORMAL))),
                        settings->leaf_size};
}

/* As on a real shoot: in a spiral, leaning towards the tip, where the last points straight on. */
static weald_leaf stalked_leaf(const shoot *bearer, const weald_settings *settings, int number) {
    uint64_t key = weald_hash(bearer->key, number);
    int count = settings->look.leaves_density;
    bool is_last = bearer->is_tip && number == count - 1;
    float share = is_last ? 1 : ((float)number + weald_random(key, DRAW_ALONG)) / (float)count;
    float around = GOLDEN_ANGLE * (float)number + 2 * GLM_PIf * weald_random(bearer->key, count);
    float spread = is_last ? 0 : weald_random_between(key, DRAW_AWAY, 0.8F, 2);
    vec3s direction =
        glms_vec3_normalize(weald_along(bearer->axis, outwards_at(bearer, around), spread));
    weald_leaf leaf = {bearer->index,
                       weald_along(bearer->foot, bearer->axis, share * bearer->length), direction,
                       square_to(direction, bearer->axis),
                       settings->leaf_size * weald_random_between(key, DRAW_SIZE, 0.7F, 1)};
    weald_leaf_pose(&leaf, settings, weald_hash(key, DRAW_POSE));
    return leaf;
}

static shoot shoot_of(const weald_segment *segment, int32_t index, bool is_tip, uint64_t key) {
    vec3s span = glms_vec3_sub(segment->p1, segment->p0);
    float length = glms_vec3_norm(span);
    vec3s axis = glms_vec3_divs(span, length);
    vec3s side = square_to(axis, weald_vec3(0, 1, 0));
    return (shoot){index,  segment->p0,           axis, side, glms_vec3_cross(axis, side), length,
                   is_tip, weald_hash(key, index)};
}

static bool clothe_shoot(weald_skeleton *skeleton, const shoot *bearer,
                         const weald_settings *settings, weald_error *error) {
    int count = settings->look.leaves_density;
    if (skeleton->leaves.count + count > WEALD_LEAF_LIMIT) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "the plant passes the limit of %d leaves; lower leaves_density, "
                          "leaves_cutoff or steps",
                          WEALD_LEAF_LIMIT);
    }
    bool floats = settings->look.leaf_shape == WEALD_LEAF_TRIANGLE;
    for (int i = 0; i < count; i++) {
        weald_leaf leaf = (floats ? floating_leaf : stalked_leaf)(bearer, settings, i);
        if (!weald_list_push(&skeleton->leaves, leaf, error)) {
            return false;
        }
    }
    return true;
}

bool weald_foliage_place(weald_skeleton *skeleton, const weald_settings *settings, uint64_t key,
                         weald_error *error) {
    const weald_segment *segments = skeleton->segments.items;
    int32_t count = (int32_t)skeleton->segments.count;
    int32_t *children = weald_skeleton_child_counts(skeleton, error);
    bool clothed = children != NULL;
    for (int32_t i = 0; clothed && i < count; i++) {
        if (segments[i].r0 < settings->length * settings->look.leaves_cutoff) {
            shoot bearer = shoot_of(&segments[i], i, children[i] == 0, key);
            clothed = clothe_shoot(skeleton, &bearer, settings, error);
        }
    }
    free(children);
    return clothed;
}
