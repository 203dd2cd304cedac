/* Samples a limb densely, then keeps the fewest rings that follow its axis and its girth within
 * its precision (Douglas and Peucker 1973). */
#include "tree/meshing/rings.h"

enum { MOST_DIVISIONS = 24, FINAL_LEAST_SIDES = 5 };

static const float SAMPLE_TURN = 0.3F;     /* Radians between samples, at most. */
static const float LEAST_ALIGNMENT = 0.8F; /* The cosine between a band and its rings' axes. */
static const float AXIS_LENIENCY = 2.5F;   /* A shifted axis shows less than a changed girth. */
static const float MOST_TAPER = 1.35F; /* Across one band of thick wood; more shears its picture. */

static const float TRUNK_GIRTH_ERROR = 0.15F; /* At most, of the radius at its foot. */

static const float BUTTRESS_SHARE = 0.8F; /* Of the flare, the part that is in ridges. */

static const float STUB_RADII = 1.5F; /* Room for the socket of a root at a right angle. */

static const weald_limb_segment *first_span(const weald_bark_plan *plan, int32_t limb) {
    return &plan->job->limbs.spans[plan->job->limbs.items[limb].first];
}

static bool rises_from_ground(const weald_bark_plan *plan, int32_t limb) {
    const weald_limb_segment *first = first_span(plan, limb);
    return plan->job->limbs.items[limb].parent < 0 && fabsf(first->curve.h0.y) <= first->r0 &&
           first->curve.v0.y > 0.3F * first->length;
}

/* How much wider than its skeleton the limb is at `distance` along it. */
static float flare_at(const weald_bark_plan *plan, const weald_stem *stem, float distance) {
    const weald_limb_segment *first = first_span(plan, stem->limb);
    if (!rises_from_ground(plan, stem->limb)) {
        return 0;
    }
    /* Without rings to follow its curve, a flare would fatten the whole trunk. */
    float flare =
        plan->job->look->flare * (1 - glm_smoothstep(0.1F, 0.3F, stem->precision / first->r0));
    return weald_flare_at(flare, distance, first->r0);
}

float weald_buttress_height(const weald_bark_plan *plan, const weald_stem *stem,
                            const weald_section *section) {
    float flare = flare_at(plan, stem, section->distance);
    return BUTTRESS_SHARE * flare / (1 + flare);
}

/* Near enough to the angle in radians, without an arc cosine. */
static float turn_between(vec3s a, vec3s b, float length) {
    return glms_vec3_distance(a, b) / length;
}

static int divisions_of(const weald_stem *stem, const weald_limb_segment *span, bool is_flared) {
    vec3s chord = glms_vec3_sub(span->curve.h1, span->curve.h0);
    float turn = turn_between(span->curve.v0, chord, span->length) +
                 turn_between(span->curve.v1, chord, span->length);
    /* An arc in n pieces strays from them by length × turn / 8n². */
    float divisions = glm_max(turn / SAMPLE_TURN, sqrtf(span->length * turn / 8 / stem->precision));
    if (fabsf(span->joint_radius - span->r0) > stem->precision) {
        divisions = glm_max(divisions, glm_min(span->length / span->joint_radius, 8));
    }
    if (is_flared) {
        divisions = glm_max(divisions, span->length / glm_max(span->r0 / 4, stem->precision));
    }
    return 1 + (int)glm_min(divisions, MOST_DIVISIONS);
}

/* `from`, moved along its tangent and given another radius. */
static weald_section moved_on(weald_section from, float step, float radius) {
    from.center = weald_along(from.center, from.tangent, step);
    from.distance += step;
    from.radius = radius;
    return from;
}

/* How far a limb's wood goes back from its start: into the ground, or as a stub to which the roots
 * that it leads are welded. */
static float length_behind(const weald_bark_plan *plan, int32_t limb, const weald_section *start) {
    const weald_meshing *job = plan->job;
    float depth = job->options.root_depth;
    bool is_sunk = depth >= 1e-4F * job->limbs.size && rises_from_ground(plan, limb);
    bool has_stub = job->options.welded && first_span(plan, limb)->leader == start->segment;
    return glm_max(is_sunk ? depth / start->tangent.y : 0,
                   has_stub ? STUB_RADII * start->radius : 0);
}

static bool add_start(const weald_bark_plan *plan, int32_t limb, weald_sections *sections,
                      weald_error *error) {
    const weald_limbs *limbs = &plan->job->limbs;
    sections->count = 0;
    if (!weald_sections_start(limbs, limbs->items[limb].first, sections, error)) {
        return false;
    }
    weald_section start = sections->items[0];
    float behind = length_behind(plan, limb, &start);
    if (behind == 0) {
        return true;
    }
    sections->items[0] = moved_on(start, -behind, start.radius);
    return weald_list_push(sections, start, error);
}

static bool add_tip(weald_wood_ends ends, weald_sections *sections, weald_error *error) {
    weald_section end = sections->items[sections->count - 1];
    if (ends != WEALD_ENDS_ROUNDED) {
        return weald_list_push(sections, moved_on(end, 0.02F * end.radius, 0), error);
    }
    return weald_list_push(sections, moved_on(end, 0.45F * end.radius, 0.7F * end.radius), error) &&
           weald_list_push(sections, moved_on(end, 0.7F * end.radius, 0), error);
}

bool weald_rings_sample(const weald_bark_plan *plan, const weald_stem *stem,
                        weald_sections *sections, weald_error *error) {
    const weald_limbs *limbs = &plan->job->limbs;
    if (!add_start(plan, stem->limb, sections, error)) {
        return false;
    }
    for (int32_t i = limbs->items[stem->limb].first; i >= 0; i = limbs->spans[i].next) {
        bool is_flared = flare_at(plan, stem, sections->items[sections->count - 1].distance) > 0;
        int divisions = divisions_of(stem, &limbs->spans[i], is_flared);
        if (!weald_sections_extend(limbs, i, divisions, sections, error)) {
            return false;
        }
    }
    for (size_t i = 0; limbs->items[stem->limb].parent < 0 && i < sections->count; i++) {
        sections->items[i].radius *= 1 + flare_at(plan, stem, sections->items[i].distance);
    }
    return add_tip(plan->job->look->ends, sections, error);
}

/* How far `between` is from the band that joins two rings. */
static float straying(const weald_section *from, const weald_section *to,
                      const weald_section *between, float girth_weight) {
    float share = (between->distance - from->distance) / (to->distance - from->distance);
    vec3s on_axis = glms_vec3_lerp(from->center, to->center, share);
    return glms_vec3_distance(on_axis, between->center) / AXIS_LENIENCY +
           fabsf(weald_mix(from->radius, to->radius, share) - between->radius) * girth_weight;
}

static bool is_misshapen(const weald_stem *stem, const weald_section *from,
                         const weald_section *to) {
    vec3s band = glms_vec3_normalize(glms_vec3_sub(to->center, from->center));
    bool is_thick = to->radius > 6 * stem->precision;
    return glms_vec3_dot(band, from->tangent) < LEAST_ALIGNMENT ||
           glms_vec3_dot(band, to->tangent) < LEAST_ALIGNMENT ||
           (is_thick && from->radius > MOST_TAPER * to->radius);
}

/* The station at which the band from `low` to `high` must be split, or -1. */
static int32_t split_of(const weald_bark_plan *plan, const weald_stem *stem, int32_t low,
                        int32_t high) {
    const weald_station *stations = plan->stations.items;
    /* Even far off, the girth of a trunk is seen against its own width. */
    float girth_weight =
        stem->is_trunk
            ? glm_max(stem->precision / (TRUNK_GIRTH_ERROR * stations[stem->first].section.radius),
                      1)
            : 1;
    int32_t worst = -1;
    float most = stem->precision;
    for (int32_t i = low + 1; i < high; i++) {
        float stray = straying(&stations[low].section, &stations[high].section,
                               &stations[i].section, girth_weight);
        if (stray > most) {
            most = stray;
            worst = i;
        }
    }
    if (worst < 0 && high - low > 1 &&
        is_misshapen(stem, &stations[low].section, &stations[high].section)) {
        return (low + high) / 2;
    }
    return worst;
}

/* Welded wood bends at its rings, so that the sockets between them stay on its surface. */
static void mark_joints(weald_bark_plan *plan, const weald_stem *stem) {
    const uint16_t *bones = plan->job->rig->bone_of_segment;
    for (int32_t i = stem->first; i < stem->tip; i++) {
        weald_station *station = &plan->stations.items[i];
        station->is_ring |= station->section.radius > 2 * stem->precision &&
                            bones[station->section.segment] != bones[station[1].section.segment];
    }
}

/* A twig on thin wood needs no ring next to the rim of its socket. */
static bool rim_is_enough(const weald_stem *stem) {
    return stem->host >= 0 && stem->fork.radius < stem->precision &&
           stem->fork.host_radius < 4 * stem->precision;
}

void weald_rings_choose(weald_bark_plan *plan, const weald_stem *stem) {
    weald_station *stations = plan->stations.items;
    stations[stem->tip].is_ring = true;
    stations[stem->tip - 1].is_ring |= plan->job->look->ends != WEALD_ENDS_ROUNDED;
    if (plan->job->options.welded) {
        mark_joints(plan, stem);
    }
    for (int32_t low = stem->first; low < stem->tip;) {
        int32_t high = low + 1;
        while (!stations[high].is_ring) {
            high++;
        }
        int32_t split = split_of(plan, stem, low, high);
        if (split < 0) {
            low = high;
        } else {
            stations[split].is_ring = true;
        }
    }
    stations[stem->first].is_ring |= !rim_is_enough(stem);
}

int weald_ring_sides(const weald_bark_plan *plan, const weald_stem *stem, float radius) {
    /* A side of n lies radius × (π/n)² / 2 inside its circle. */
    float sides = GLM_PIf * sqrtf(radius / (2 * stem->precision));
    int least = plan->job->options.tolerance > 0 ? 3 : FINAL_LEAST_SIDES;
    return weald_max((int)glm_min(sides + 0.9F, WEALD_MOST_SIDES), least);
}
