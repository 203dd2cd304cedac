/* Fits one card to each group of neighbouring leaves.
 *
 * A group hides something from every side, but a card only from where it faces. So a card is sized
 * to hide as much as its group on average, and faces wherever the cards just before it hid too
 * little, as in error diffusion. Every part of the crown then keeps its cover from all round. */
#include "tree/meshing/clumps.h"

#include "tree/meshing/cover.h"
#include "tree/meshing/groups.h"

#include <string.h>

enum {
    VIEWS = 32,
    FACINGS = 64,
    CORRECTIONS = 2,
    MOST_MEASURED = 500, /* Cards. More are so small that they keep their cover unaided. */
    SUMMIT_LEAVES = 4,   /* The highest stay as they are, so that the plant keeps its height. */
};

static const float CARD_FILL = 0.47F, TRIANGLE_FILL = 0.5F; /* Opaque shares of a usual leaf. */
static const float MOST_ENLARGEMENT = 1.4F; /* Of one leaf's picture, before a clump's is used. */
static const float PLAIN_DETAILS = 4; /* A leaf fewer details long has no shape that one can see. */
static const float MOST_ASPECT = 2.5F; /* Of a clump's card, either way. */
static const float CARRY = 0.95F;      /* Of the cover that is owed, from one card to the next. */
static const float FLATNESS = 0.05F;   /* How much lying close to its leaves counts against that. */
static const float COVER_ELASTICITY =
    0.6F; /* A crown's cover goes as its cards' area to this power. */
static const float MOST_CORRECTION = 1.3F;               /* Of area, in one round. */
static const float LEAST_GAIN = 1.03F, MOST_GAIN = 1.4F; /* Of cover, to stand in for wood. */

/* A unit vector for each view, by coordinate, so that loops over views run in SIMD. */
typedef struct {
    float x[VIEWS], y[VIEWS], z[VIEWS];
} view_vectors;

typedef struct {
    const weald_card *cards;
    float leaf_fill, clump_fill, plain_length;
    float gain; /* On the leaves' cover. */

    view_vectors views;
    vec3s facings[FACINGS];
    float shares[FACINGS][VIEWS]; /* Of a card's cover, in each view; 1 on average. */
    float mean_cosines[FACINGS];
    float owed[VIEWS];
} fitter;

/* A group's leaves, summed. */
typedef struct {
    float covers[VIEWS]; /* The area that they hide in each view. */
    float mean_cover;
    mat3s covariance; /* Of all their surface. */
    vec3s direction;
    const weald_card *middle;
} summary;

/* Point `index` of `count`, spread evenly over the upper half of a sphere. */
static vec3s spiral_point(int index, int count) {
    float height = ((float)index + 0.5F) / (float)count, width = sqrtf(1 - height * height);
    float angle = WEALD_GOLDEN_ANGLE * (float)index;
    return weald_vec3(width * cosf(angle), height, width * sinf(angle));
}

static float cosine_to_view(const view_vectors *views, int view, vec3s normal) {
    return fabsf(views->x[view] * normal.x + views->y[view] * normal.y + views->z[view] * normal.z);
}

static void spread_directions(fitter *fit) {
    for (int view = 0; view < VIEWS; view++) {
        vec3s point = view < VIEWS - 1 ? spiral_point(view, VIEWS) : weald_vec3(0, 1, 0);
        fit->views.x[view] = point.x;
        fit->views.y[view] = point.y;
        fit->views.z[view] = point.z;
    }
    for (int i = 0; i < FACINGS; i++) {
        fit->facings[i] = spiral_point(i, FACINGS);
        for (int view = 0; view < VIEWS; view++) {
            fit->mean_cosines[i] += cosine_to_view(&fit->views, view, fit->facings[i]) / VIEWS;
        }
        for (int view = 0; view < VIEWS; view++) {
            fit->shares[i][view] =
                cosine_to_view(&fit->views, view, fit->facings[i]) / fit->mean_cosines[i];
        }
    }
}

static float variance_along(const mat3s *covariance, vec3s axis) {
    return glm_max(glms_vec3_dot(axis, glms_mat3_mulv(*covariance, axis)), FLT_MIN);
}

/* Leaves that fall at random within their group's outline hide each other. */
static void discount_overlap(const fitter *fit, summary *sum, uint32_t count) {
    const vec3s *columns = sum->covariance.col;
    /* Along a unit vector, the adjugate gives the determinant of the covariance across it. */
    mat3s adjugate = {.col = {glms_vec3_cross(columns[1], columns[2]),
                              glms_vec3_cross(columns[2], columns[0]),
                              glms_vec3_cross(columns[0], columns[1])}};
    float others = 1 - 1 / (float)count;
    for (int view = 0; view < VIEWS; view++) {
        vec3s along = weald_vec3(fit->views.x[view], fit->views.y[view], fit->views.z[view]);
        float outline = 12 * sqrtf(variance_along(&adjugate, along)); /* Of a rectangle. */
        float depth = others * sum->covers[view] / outline;
        /* Within 1% of (1 - exp(-depth)) / depth up to a depth of 2, and right in the limit. */
        float showing = (1 + depth * 0.3F) / (1 + depth * (0.78F + depth * 0.3F));
        sum->covers[view] *= showing;
        sum->mean_cover += sum->covers[view] / VIEWS;
    }
}

static summary summarise(const fitter *fit, const weald_member *members, const weald_group *group) {
    summary sum = {.covariance = group->covariance, .middle = &fit->cards[members[0].id]};
    float share = 1 / (12 * (float)group->count); /* A rod of length L has the variance L² / 12. */
    for (uint32_t i = 0; i < group->count; i++) {
        const weald_card *card = &fit->cards[members[i].id];
        vec3s area = glms_vec3_scale(weald_card_facing(card), fit->leaf_fill);
        for (int view = 0; view < VIEWS; view++) {
            sum.covers[view] += cosine_to_view(&fit->views, view, area);
        }
        weald_add_outer_product(&sum.covariance, card->along, share);
        weald_add_outer_product(&sum.covariance, card->across, share);
        sum.direction = glms_vec3_add(sum.direction, card->along);

        if (glms_vec3_distance2(card->center, group->mean) <
            glms_vec3_distance2(sum.middle->center, group->mean)) {
            sum.middle = card;
        }
    }
    discount_overlap(fit, &sum, group->count);
    return sum;
}

/* The facing that pays the most of what is owed and lies closest to the leaves. */
static int choose_facing(fitter *fit, const summary *sum) {
    for (int view = 0; view < VIEWS; view++) {
        fit->owed[view] = CARRY * fit->owed[view] + sum->covers[view];
    }
    float flatness =
        FLATNESS * VIEWS * glm_pow2(sum->mean_cover) * 3 / glms_mat3_trace(sum->covariance);
    int best = 0;
    float least = INFINITY;
    for (int i = 0; i < FACINGS; i++) {
        float misses[4] = {0}; /* Four running sums fill a SIMD register. */
        for (int view = 0; view < VIEWS; view += 4) {
            for (int lane = 0; lane < 4; lane++) {
                misses[lane] += glm_pow2(fit->owed[view + lane] -
                                         sum->mean_cover * fit->shares[i][view + lane]);
            }
        }
        float cost = misses[0] + misses[1] + misses[2] + misses[3];
        if (cost < least) {
            cost += flatness * variance_along(&sum->covariance, fit->facings[i]);
            best = cost < least ? i : best;
            least = glm_min(cost, least);
        }
    }
    for (int view = 0; view < VIEWS; view++) {
        fit->owed[view] -= sum->mean_cover * fit->shares[best][view];
    }
    return best;
}

/* Lays the card square to `normal`, with `cover` of opaque area. The clump's picture fills more of
 * its card than a leaf's, so it is the cheaper to draw wherever the difference cannot be seen. */
static void size_card(const fitter *fit, const summary *sum, vec3s normal, float cover,
                      weald_card *card) {
    vec3s up = weald_across(sum->direction, normal), right = glms_vec3_cross(up, normal);
    float length = glms_vec3_norm(card->along), aspect = glms_vec3_norm(card->across) / length;
    float fill = fit->leaf_fill;
    if (cover > fill * aspect * glm_pow2(MOST_ENLARGEMENT * length) || length < fit->plain_length) {
        aspect =
            sqrtf(variance_along(&sum->covariance, right) / variance_along(&sum->covariance, up));
        aspect = glm_clamp(aspect, 1 / MOST_ASPECT, MOST_ASPECT);
        fill = fit->clump_fill;
        card->picture = WEALD_PICTURE_CLUMP;
    }
    length = sqrtf(cover / fill / aspect);
    card->along = glms_vec3_scale(up, length);
    card->across = glms_vec3_scale(right, length * aspect);
}

static weald_card fit_card(fitter *fit, const weald_member *members, const weald_group *group) {
    summary sum = summarise(fit, members, group);
    weald_card card = *sum.middle;
    vec3s normal = glms_vec3_normalize(weald_card_facing(&card));
    float cover = fit->leaf_fill * glms_vec3_norm(weald_card_facing(&card));
    if (!(cover > 0)) {
        return card;
    }
    if (group->count > 1) {
        int facing = choose_facing(fit, &sum);
        card.center = group->mean;
        normal = fit->facings[facing];
        cover = sum.mean_cover / fit->mean_cosines[facing];
    }
    size_card(fit, &sum, normal, fit->gain * cover, &card);
    return card;
}

/* The factor on the cards' area that brings their cover nearer to `wanted`. */
static float correction(float wanted, float measured) {
    return glm_clamp(powf(wanted / measured, 1 / COVER_ELASTICITY), 1 / MOST_CORRECTION,
                     MOST_CORRECTION);
}

/* Groups were taken to overlap at random, which tiers and dense crowns do not. Stretches the clumps
 * about their centres until the crown has the cover `wanted`. */
static void correct_cover(const weald_gauge *gauge, weald_cover wanted, weald_card *cards,
                          size_t kept, size_t count) {
    for (int round = 0; round < CORRECTIONS; round++) {
        weald_cover measured = weald_cover_of(gauge, cards, count);
        float level = sqrtf(correction(wanted.above, measured.above));
        vec3s stretch = weald_vec3(level, correction(wanted.side, measured.side) / level, level);
        for (size_t i = kept; i < count; i++) {
            cards[i].along = glms_vec3_mul(cards[i].along, stretch);
            cards[i].across = glms_vec3_mul(cards[i].across, stretch);
        }
    }
}

/* Moves the `kept` highest cards to the front. */
static void bring_summit_forward(weald_card *cards, size_t count, size_t kept) {
    for (size_t i = 1; i < count; i++) {
        weald_card card = cards[i];
        size_t place = i < kept ? i : kept;
        while (place > 0 && weald_card_top(&card) > weald_card_top(&cards[place - 1])) {
            cards[place < kept ? place : i] = cards[place - 1];
            place--;
        }
        cards[place < kept ? place : i] = card;
    }
}

static fitter start_fitting(const weald_meshing *job, const weald_card *cards, size_t count,
                            float lost_wood) {
    float fill = job->look->leaf_shape == WEALD_LEAF_CARD ? CARD_FILL : TRIANGLE_FILL;
    fitter fit = {.cards = cards,
                  .leaf_fill = fill,
                  .clump_fill = weald_clump_fill(fill),
                  .plain_length = PLAIN_DETAILS * job->detail};
    float leaf_surface =
        FLT_MIN; /* Both faces. On average, any surface hides a quarter of itself. */
    for (size_t i = 0; i < count; i++) {
        leaf_surface += 2 * fill * glms_vec3_norm(weald_card_facing(&cards[i]));
    }
    fit.gain = glm_clamp(LEAST_GAIN + lost_wood / leaf_surface, LEAST_GAIN, MOST_GAIN);
    spread_directions(&fit);
    return fit;
}

/* The cards from `kept` on become `fewer - kept` clumps. */
static bool replace_with_clumps(fitter *fit, weald_card *cards, size_t count, size_t kept,
                                size_t fewer, weald_error *error) {
    weald_member *members = weald_allocate(count - kept, sizeof *members, error);
    weald_group *groups = weald_allocate(fewer - kept, sizeof *groups, error);
    weald_card *fitted = weald_allocate(fewer - kept, sizeof *fitted, error);
    bool has_room = members && groups && fitted;
    if (has_room) {
        for (size_t i = kept; i < count; i++) {
            members[i - kept] = (weald_member){cards[i].center, (uint32_t)i};
        }
        weald_groups_split(members, (uint32_t)(count - kept), groups, fewer - kept);
        for (size_t i = 0; i < fewer - kept; i++) {
            fitted[i] = fit_card(fit, &members[groups[i].first], &groups[i]);
        }
        memcpy(&cards[kept], fitted, (fewer - kept) * sizeof *cards);
    }
    free(members);
    free(groups);
    free(fitted);
    return has_room;
}

bool weald_clumps_gather(const weald_meshing *job, weald_card *cards, size_t count, size_t fewer,
                         float lost_wood, weald_error *error) {
    size_t kept = fewer > 2 * (size_t)SUMMIT_LEAVES ? SUMMIT_LEAVES : fewer / 2;
    bring_summit_forward(cards, count, kept);
    fitter fit = start_fitting(job, cards, count, lost_wood);
    float ceiling = weald_card_top(&cards[kept / 2]); /* No clump outgrows the summit. */
    bool is_measured = fewer <= MOST_MEASURED;
    weald_gauge gauge = weald_gauge_around(cards, count);
    gauge.fills[WEALD_PICTURE_LEAF] = fit.gain * fit.leaf_fill;
    weald_cover wanted = is_measured ? weald_cover_of(&gauge, cards, count) : (weald_cover){0};
    if (!replace_with_clumps(&fit, cards, count, kept, fewer, error)) {
        return false;
    }
    if (is_measured) {
        gauge.fills[WEALD_PICTURE_LEAF] = fit.leaf_fill;
        gauge.fills[WEALD_PICTURE_CLUMP] = fit.clump_fill;
        correct_cover(&gauge, wanted, cards, kept, fewer);
    }
    for (size_t i = kept; i < fewer; i++) {
        cards[i].center.y -= glm_max(weald_card_top(&cards[i]) - ceiling, 0);
    }
    return true;
}
