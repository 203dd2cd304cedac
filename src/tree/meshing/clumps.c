/* Splits the leaves into compact groups, always the most spread out first and across its longest
 * axis, then fits one card to each group.
 *
 * A group of leaves hides something from every side, but a card only from where it faces. So the
 * card is tilted and sized until it hides as much as its group from above and from two level
 * directions; these differ between cards, and the crown keeps its cover from all round. */
#include "tree/meshing/clumps.h"

#include "core/random.h"

#include <string.h>

/* The opaque share of a usual leaf picture, and of the clump that is painted from it. */
static const float LEAF_FILL = 0.35F, CLUMP_FILL = 0.55F;
static const float MOST_ENLARGEMENT = 1.5F; /* Of one leaf's picture, before a clump's is used. */
static const float MOST_ASPECT = 2;         /* Of a clump's card, either way. */

typedef struct {
    uint32_t first, count;
    vec3s mean;
    mat3s covariance; /* Of its leaves' centres. */
    float spread;     /* The larger, the sooner it is split. */
} group;

/* What splitting needs of a card; small, for the cache's sake. */
typedef struct {
    vec3s center;
    uint32_t card;
} member;

static void add_outer_product(mat3s *sum, vec3s vector, float weight) {
    for (int i = 0; i < 3; i++) {
        sum->col[i] = weald_along(sum->col[i], vector, weight * vector.raw[i]);
    }
}

static float moment(const mat3s *covariance, vec3s a, vec3s b) {
    return glms_vec3_dot(a, glms_mat3_mulv(*covariance, b));
}

static group measure_group(const member *members, uint32_t first, uint32_t count) {
    group measured = {.first = first, .count = count};
    vec3s origin = members[first].center, sum = glms_vec3_zero();
    float share = 1 / (float)count;
    for (uint32_t i = first; i < first + count; i++) {
        vec3s offset = glms_vec3_sub(members[i].center, origin);
        sum = weald_along(sum, offset, share);
        add_outer_product(&measured.covariance, offset, share);
    }
    add_outer_product(&measured.covariance, sum, -1);
    measured.mean = glms_vec3_add(origin, sum);
    float variance = glm_max(glms_mat3_trace(measured.covariance), FLT_MIN);
    measured.spread = count > 1 ? variance * sqrtf((float)count) : 0;
    return measured;
}

/* By power iteration, from the coordinate that varies most. */
static vec3s longest_axis(const mat3s *covariance) {
    int widest = covariance->m11 > covariance->m00;
    widest = covariance->m22 > covariance->raw[widest][widest] ? 2 : widest;
    vec3s axis = covariance->col[widest];
    for (int i = 0; i < 2; i++) {
        axis = glms_mat3_mulv(*covariance, glms_vec3_normalize(axis));
    }
    return axis;
}

/* Leaves one half in `*whole`, and returns the other. */
static group split_group(member *members, group *whole) {
    vec3s axis = longest_axis(&whole->covariance);
    float cut = glms_vec3_dot(whole->mean, axis);
    uint32_t first = whole->first, end = first + whole->count, middle = first;
    for (uint32_t i = first; i < end; i++) { /* Without a branch, which would be a coin toss. */
        member moved = members[i];
        members[i] = members[middle];
        members[middle] = moved;
        middle += glms_vec3_dot(moved.center, axis) < cut;
    }
    middle = middle == first || middle == end ? (first + end) / 2 : middle;
    *whole = measure_group(members, first, middle - first);
    return measure_group(members, middle, end - middle);
}

/* Each round splits the groups whose spread is near the greatest. There are more leaves than
 * `limit`, so some group can always be split. */
static void split_groups(member *members, uint32_t member_count, group *groups, size_t limit) {
    groups[0] = measure_group(members, 0, member_count);
    for (size_t count = 1; count < limit;) {
        float greatest = 0;
        for (size_t i = 0; i < count; i++) {
            greatest = glm_max(greatest, groups[i].spread);
        }
        for (size_t i = 0, before = count; i < before && count < limit; i++) {
            if (groups[i].count > 1 && !(groups[i].spread < 0.8F * greatest)) {
                groups[count++] = split_group(members, &groups[i]);
            }
        }
    }
}

/* A group's leaves, summed. */
typedef struct {
    vec3s axes[3];    /* Up, and two level directions. */
    float areas[3];   /* Of the cards, seen along each. */
    mat3s covariance; /* Of all their surface. */
    vec3s direction;
    float low, high; /* Heights. */
    const weald_card *middle;
} summary;

static float half_height(const weald_card *card) {
    vec3s right = glms_vec3_cross(card->direction, card->normal);
    return hypotf(card->length * card->direction.y, card->width * right.y) / 2;
}

static summary summarise(const weald_card *cards, const member *members, const group *leaves) {
    float azimuth = 2 * GLM_PIf * weald_random(members[leaves->first].card, 1);
    float east = cosf(azimuth), south = sinf(azimuth);
    summary sum = {.axes = {{{0, 1, 0}}, {{east, 0, south}}, {{-south, 0, east}}},
                   .covariance = leaves->covariance,
                   .low = INFINITY,
                   .high = -INFINITY,
                   .middle = &cards[members[leaves->first].card]};
    /* A rod of length L has the variance L² / 12. */
    float share = 1 / (12 * (float)leaves->count);
    for (uint32_t i = leaves->first; i < leaves->first + leaves->count; i++) {
        const weald_card *card = &cards[members[i].card];
        for (int axis = 0; axis < 3; axis++) {
            sum.areas[axis] +=
                card->length * card->width * fabsf(glms_vec3_dot(card->normal, sum.axes[axis]));
        }
        add_outer_product(&sum.covariance, card->direction, share * glm_pow2(card->length));
        add_outer_product(&sum.covariance, glms_vec3_cross(card->direction, card->normal),
                          share * glm_pow2(card->width));
        sum.direction = glms_vec3_add(sum.direction, card->direction);
        sum.low = glm_min(sum.low, card->center.y - half_height(card));
        sum.high = glm_max(sum.high, card->center.y + half_height(card));
        if (glms_vec3_distance2(card->center, leaves->mean) <
            glms_vec3_distance2(sum.middle->center, leaves->mean)) {
            sum.middle = card;
        }
    }
    return sum;
}

/* The area that `count` leaves hide along one axis, if they fall at random within their outline. */
static float cover_along(const summary *sum, int axis, uint32_t count) {
    vec3s a = sum->axes[(axis + 1) % 3], b = sum->axes[(axis + 2) % 3];
    float determinant = moment(&sum->covariance, a, a) * moment(&sum->covariance, b, b) -
                        glm_pow2(moment(&sum->covariance, a, b));
    float outline = 12 * sqrtf(glm_max(determinant, FLT_MIN));
    float each = glm_min(LEAF_FILL * sum->areas[axis] / ((float)count * outline), 1);
    return outline * (1 - powf(1 - each, (float)count));
}

/* The card's normal times its opaque area. Four tilts hide the same along the three axes; this is
 * the one that lies closest to the leaves. */
static vec3s facing_of(const summary *sum, uint32_t count) {
    vec3s covers[3];
    for (int axis = 0; axis < 3; axis++) {
        covers[axis] = glms_vec3_scale(sum->axes[axis], cover_along(sum, axis, count));
    }
    vec3s best = covers[0];
    float least = INFINITY;
    for (int signs = 0; signs < 4; signs++) {
        vec3s facing = weald_along(covers[0], covers[1], signs & 1 ? -1 : 1);
        facing = weald_along(facing, covers[2], signs & 2 ? -1 : 1);
        float thickness = moment(&sum->covariance, facing, facing);
        if (thickness < least) {
            least = thickness;
            best = facing;
        }
    }
    return best;
}

static weald_card fit_card(const summary *sum, const group *leaves) {
    vec3s facing = facing_of(sum, leaves->count);
    float cover = glms_vec3_norm(facing);
    weald_card card = *sum->middle;
    if (leaves->count == 1 || !(cover > 0)) {
        return card;
    }
    card.center = leaves->mean;
    card.normal = glms_vec3_scale(facing, 1 / cover);
    card.direction = weald_across(sum->direction, card.normal);
    float enlargement = sqrtf(cover / (LEAF_FILL * card.length * card.width));
    if (enlargement <= MOST_ENLARGEMENT) {
        card.length *= enlargement;
        card.width *= enlargement;
        return card;
    }
    vec3s right = glms_vec3_cross(card.direction, card.normal);
    float aspect =
        sqrtf(glm_max(moment(&sum->covariance, right, right), FLT_MIN) /
              glm_max(moment(&sum->covariance, card.direction, card.direction), FLT_MIN));
    aspect = glm_clamp(aspect, 1 / MOST_ASPECT, MOST_ASPECT);
    card.length = sqrtf(cover / CLUMP_FILL / aspect);
    card.width = card.length * aspect;
    card.picture = WEALD_PICTURE_CLUMP;
    return card;
}

/* No card rises above the highest leaf, and the card of that leaf reaches it. */
static void keep_height(weald_card *card, const summary *sum, float top) {
    float highest = top - half_height(card);
    card->center.y = sum->high >= top ? highest : glm_min(card->center.y, highest);
}

bool weald_clumps_gather(weald_card *cards, size_t *count, size_t limit, weald_error *error) {
    member *members = weald_allocate(*count, sizeof *members, error);
    group *groups = weald_allocate(limit, sizeof *groups, error);
    weald_card *fitted = weald_allocate(limit, sizeof *fitted, error);
    bool has_room = members && groups && fitted;
    if (has_room) {
        float top = -INFINITY;
        for (uint32_t i = 0; i < *count; i++) {
            members[i] = (member){cards[i].center, i};
            top = glm_max(top, cards[i].center.y + half_height(&cards[i]));
        }
        split_groups(members, (uint32_t)*count, groups, limit);
        for (size_t i = 0; i < limit; i++) {
            summary sum = summarise(cards, members, &groups[i]);
            fitted[i] = fit_card(&sum, &groups[i]);
            keep_height(&fitted[i], &sum, top);
        }
        memcpy(cards, fitted, limit * sizeof *cards);
        *count = limit;
    }
    free(members);
    free(groups);
    free(fitted);
    return has_room;
}
