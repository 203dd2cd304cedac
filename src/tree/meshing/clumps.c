/* Fits one card to each group of neighbouring leaves.
 *
 * A group hides something from every side, but a card only from where it faces. So a card is sized
 * to hide as much as its group on average, and faces wherever the cards just before it hid too
 * little, as in error diffusion. Every part of the crown then keeps its cover from all round. */
#include "tree/meshing/clumps.h"

#include "tree/meshing/crown_coverage.h"
#include "tree/meshing/groups.h"

#include <string.h>

enum {
    VIEWS = 32,
    FACINGS = 64,
    CORRECTIONS = 2,
    MOST_MEASURED = 500, /* Cards. More are so small that they keep their cover unaided. */
};

static const float GOLDEN_ANGLE = 2.3999632F; /* Radians; turning by it spreads points evenly. */
static const float MOST_ENLARGEMENT = 1.15F;  /* Of a picture's leaves, if another picture fits. */
static const float MOST_STRETCH = 1.6F;       /* Of a picture's aspect, either way. */
static const float RIM = 0.7F;       /* The lacy outside of a crown, over its clumps' mean depth. */
static const float CARRY = 0.95F;    /* Of the cover that is owed, from one card to the next. */
static const float FLATNESS = 0.25F; /* How much lying close to its leaves counts against that. */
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
    float leaf_aspect;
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
    vec3s direction, normal;
    const weald_card *middle;
} summary;

/* Point `index` of `count`, spread evenly over the upper half of a sphere. */
static vec3s spiral_point(int index, int count) {
    float height = ((float)index + 0.5F) / (float)count, width = sqrtf(1 - height * height);
    float angle = GOLDEN_ANGLE * (float)index;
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

static summary summarise(const fitter *fit, const weald_group_member *members,
                         const weald_group *group) {
    summary sum = {.covariance = group->covariance, .middle = &fit->cards[members[0].id]};
    float share = 1 / (12 * (float)group->count); /* A rod of length L has the variance L² / 12. */
    for (uint32_t i = 0; i < group->count; i++) {
        const weald_card *card = &fit->cards[members[i].id];
        vec3s area = glms_vec3_scale(weald_card_facing(card), card->fill);
        for (int view = 0; view < VIEWS; view++) {
            sum.covers[view] += cosine_to_view(&fit->views, view, area);
        }
        weald_add_outer_product(&sum.covariance, card->along, share);
        weald_add_outer_product(&sum.covariance, card->across, share);
        sum.direction = glms_vec3_add(sum.direction, card->along);
        sum.normal = glms_vec3_add(sum.normal, card->normal);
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

/* Takes the picture whose leaves come nearest their true size, on a card with `cover` of opaque
 * area. Returns that card's area. */
static float choose_picture(float cover, bool is_inner, weald_card *card) {
    float room = glms_vec3_norm(weald_card_facing(card)) * glm_pow2(MOST_ENLARGEMENT);
    if (is_inner || cover > card->fill * room) {
        card->cell = is_inner ? 2 : 0;
        card->fill = weald_cell_fill(card->cell);
        card->cell += cover > card->fill * room * glm_pow2(weald_cell_span(card->cell));
    }
    return cover / card->fill;
}

/* Lays the card square to `facing`, in the proportions of its leaves. */
static void lay_card(const fitter *fit, const summary *sum, vec3s facing, float area,
                     weald_card *card) {
    vec3s up = weald_across(sum->direction, facing), right = glms_vec3_cross(up, facing);
    float aspect = glms_vec3_norm(card->across) / glms_vec3_norm(card->along);
    if (card->cell != WEALD_NO_CELL) {
        aspect =
            sqrtf(variance_along(&sum->covariance, right) / variance_along(&sum->covariance, up));
        aspect =
            glm_clamp(aspect, fit->leaf_aspect / MOST_STRETCH, fit->leaf_aspect * MOST_STRETCH);
    }
    float length = sqrtf(area / aspect);
    card->along = glms_vec3_scale(up, length);
    card->across = glms_vec3_scale(right, length * aspect);
}

static weald_card fit_card(fitter *fit, const weald_group_member *members, const weald_group *group,
                           bool is_inner) {
    summary sum = summarise(fit, members, group);
    weald_card card = *sum.middle;
    vec3s facing = card.normal;
    float cover = card.fill * glms_vec3_norm(weald_card_facing(&card));
    if (!(cover > 0)) {
        return card;
    }
    if (group->count > 1) {
        int best = choose_facing(fit, &sum);
        card.center = group->mean;
        card.normal = glms_vec3_normalize(weald_along(sum.normal, card.normal, 0.5F));
        facing = fit->facings[best];
        facing = glms_vec3_dot(facing, card.normal) < 0 ? glms_vec3_negate(facing) : facing;
        cover = sum.mean_cover / fit->mean_cosines[best];
    }
    lay_card(fit, &sum, facing, choose_picture(fit->gain * cover, is_inner, &card), &card);
    return card;
}

/* How far each group lies inside the hull of them all. Returns the mean. */
static float measure_depths(const view_vectors *views, const weald_group *groups, size_t count,
                            float *depths) {
    float mean = 0;
    for (int view = 0; view < VIEWS; view++) {
        vec3s axis = weald_vec3(views->x[view], views->y[view], views->z[view]);
        float low = INFINITY, high = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            float place = glms_vec3_dot(groups[i].mean, axis);
            low = glm_min(low, place);
            high = glm_max(high, place);
        }
        mean = 0;
        for (size_t i = 0; i < count; i++) {
            float place = glms_vec3_dot(groups[i].mean, axis);
            depths[i] = glm_min(glm_min(place - low, high - place), view ? depths[i] : INFINITY);
            mean += depths[i] / (float)count;
        }
    }
    return mean;
}

/* The factor on the cards' area that brings their cover nearer to `wanted`. */
static float correction(float wanted, float measured) {
    return glm_clamp(powf(wanted / measured, 1 / COVER_ELASTICITY), 1 / MOST_CORRECTION,
                     MOST_CORRECTION);
}

/* Groups were taken to overlap at random, which tiers and dense crowns do not. Stretches the clumps
 * about their centres until the crown has the cover `wanted`. */
static void correct_cover(const weald_crown_cylinder *cylinder, weald_cover wanted,
                          weald_card *cards, size_t kept, size_t count) {
    for (int round = 0; round < CORRECTIONS; round++) {
        weald_cover measured = weald_cover_of(cylinder, cards, count, 1);
        float level = sqrtf(correction(wanted.above, measured.above));
        vec3s stretch = weald_vec3(level, correction(wanted.side, measured.side) / level, level);
        for (size_t i = kept; i < count; i++) {
            cards[i].along = glms_vec3_mul(cards[i].along, stretch);
            cards[i].across = glms_vec3_mul(cards[i].across, stretch);
        }
    }
}

static fitter start_fitting(const weald_meshing *job, const weald_card *cards, size_t count,
                            float lost_wood) {
    fitter fit = {.cards = cards, .leaf_aspect = job->look->leaf_aspect};
    /* Both faces. On average, any surface hides a quarter of itself. */
    float leaf_surface = FLT_MIN;
    for (size_t i = 0; i < count; i++) {
        leaf_surface += 2 * cards[i].fill * glms_vec3_norm(weald_card_facing(&cards[i]));
    }
    fit.gain = glm_clamp(LEAST_GAIN + lost_wood / leaf_surface, LEAST_GAIN, MOST_GAIN);
    spread_directions(&fit);
    return fit;
}

/* The cards from `kept` on become `fewer - kept` clumps. */
static bool replace_with_clumps(fitter *fit, weald_card *cards, size_t count, size_t kept,
                                size_t fewer, weald_error *error) {
    weald_group_member *members = weald_allocate(count - kept, sizeof *members, error);
    weald_group *groups = weald_allocate(fewer - kept, sizeof *groups, error);
    weald_card *fitted = weald_allocate(fewer - kept, sizeof *fitted, error);
    float *depths = weald_allocate(fewer - kept, sizeof *depths, error);
    bool has_room = members && groups && fitted && depths;
    if (has_room) {
        for (size_t i = kept; i < count; i++) {
            members[i - kept] = (weald_group_member){cards[i].center, (uint32_t)i};
        }
        weald_groups_split(members, (uint32_t)(count - kept), groups, fewer - kept);
        float rim = RIM * measure_depths(&fit->views, groups, fewer - kept, depths);
        for (size_t i = 0; i < fewer - kept; i++) {
            fitted[i] = fit_card(fit, &members[groups[i].first], &groups[i], depths[i] > rim);
        }
        memcpy(&cards[kept], fitted, (fewer - kept) * sizeof *cards);
    }
    free(members);
    free(groups);
    free(fitted);
    free(depths);
    return has_room;
}

bool weald_clumps_gather(const weald_meshing *job, weald_card *cards, size_t count, size_t kept,
                         size_t fewer, float lost_wood, weald_error *error) {
    fitter fit = start_fitting(job, cards, count, lost_wood);
    float ceiling = weald_card_top(&cards[kept / 2]); /* No clump outgrows the summit. */
    bool is_measured = fewer <= MOST_MEASURED;
    weald_crown_cylinder cylinder = weald_crown_cylinder_around(cards, count);
    weald_cover wanted =
        is_measured ? weald_cover_of(&cylinder, cards, count, fit.gain) : (weald_cover){0};
    if (!replace_with_clumps(&fit, cards, count, kept, fewer, error)) {
        return false;
    }
    if (is_measured) {
        correct_cover(&cylinder, wanted, cards, kept, fewer);
    }
    for (size_t i = kept; i < fewer; i++) {
        cards[i].center.y -= glm_max(weald_card_top(&cards[i]) - ceiling, 0);
    }
    return true;
}
