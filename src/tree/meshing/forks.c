/* Traces a limb out of its host, and models their meeting as that of two cylinders. */
#include "tree/meshing/forks.h"

#include "tree/meshing/rings.h"

static const float COLLAR_SWELLING = 1.3F; /* A branch widens where it meets its trunk. */
static const float MOST_GIRTH = 0.98F;     /* A collar's radius, as a share of its host's. */
static const float LEAST_SINE = 0.25F; /* A sharper fork's collar is no longer than this one's. */

static float distance2_to(const weald_station *station, vec3s point) {
    return glms_vec3_distance2(station->section.center, point);
}

static int32_t nearest_station(const weald_station *stations, int32_t low, int32_t high,
                               int32_t near, vec3s point) {
    near = weald_clamp(near, low, high);
    while (near < high &&
           distance2_to(&stations[near + 1], point) < distance2_to(&stations[near], point)) {
        near++;
    }
    while (near > low &&
           distance2_to(&stations[near - 1], point) < distance2_to(&stations[near], point)) {
        near--;
    }
    return near;
}

weald_bearing weald_bearing_from(const weald_bark_plan *plan, const weald_stem *stem, int32_t near,
                                 vec3s point) {
    const weald_station *stations = plan->stations.items;
    int32_t end = stem->tip - WEALD_TIP_SECTIONS;
    near = nearest_station(stations, stem->base, end, near, point);
    const weald_section *nearest = &stations[near].section;
    bool is_ahead = glms_vec3_dot(glms_vec3_sub(point, nearest->center), nearest->tangent) > 0;
    int32_t low = weald_clamp(is_ahead ? near : near - 1, stem->base, end - 1);
    const weald_section *from = &stations[low].section, *to = &stations[low + 1].section;
    vec3s axis = glms_vec3_sub(to->center, from->center);
    float share = glms_vec3_dot(glms_vec3_sub(point, from->center), axis) / glms_vec3_norm2(axis);
    weald_section foot = weald_section_between(from, to, share > 0 ? glm_min(share, 1) : 0);
    return (weald_bearing){near, foot, glms_vec3_distance(point, foot.center) - foot.radius};
}

/* A limb's section and its bearing from the host, as the limb is followed outwards. */
typedef struct {
    const weald_bark_plan *plan;
    const weald_stem *host;
    const weald_sections *sections;
    size_t next;
    weald_section section;
    weald_bearing bearing;
} fork_finder;

static void move_to(fork_finder *trace, weald_section section) {
    trace->section = section;
    trace->bearing =
        weald_bearing_from(trace->plan, trace->host, trace->bearing.station, section.center);
}

/* Goes on until the axis is `clearance` outside the host; false if the limb ends first. */
static bool trace_to(fork_finder *trace, float clearance) {
    size_t wood_count = trace->sections->count - WEALD_TIP_SECTIONS;
    while (trace->bearing.clearance < clearance) {
        if (trace->next >= wood_count) {
            return false;
        }
        fork_finder before = *trace;
        move_to(trace, trace->sections->items[trace->next]);
        if (trace->bearing.clearance >= clearance) {
            float share = (clearance - before.bearing.clearance) /
                          (trace->bearing.clearance - before.bearing.clearance);
            move_to(trace, weald_section_between(&before.section, &trace->section, share));
            return true;
        }
        trace->next++;
    }
    return true;
}

static weald_fork fork_at(const fork_finder *trace) {
    const weald_section *foot = &trace->bearing.foot;
    vec3s outward = weald_across(glms_vec3_sub(trace->section.center, foot->center), foot->tangent);
    vec3s binormal = glms_vec3_cross(foot->tangent, foot->normal);
    float turn = atan2f(glms_vec3_dot(outward, binormal), glms_vec3_dot(outward, foot->normal)) /
                 (2 * GLM_PIf);
    float cosine = glms_vec3_dot(trace->section.tangent, foot->tangent);
    return (weald_fork){
        .station = trace->bearing.station,
        .distance = foot->distance,
        .turn = turn < 0 ? turn + 1 : turn,
        .host_radius = foot->radius,
        .radius = glm_min(COLLAR_SWELLING * trace->section.radius, MOST_GIRTH * foot->radius),
        .cosine = cosine,
        .sine = sqrtf(glm_max(1 - cosine * cosine, LEAST_SINE * LEAST_SINE)),
        .direction = trace->section.tangent,
        .own_distance = trace->section.distance};
}

weald_fork weald_fork_find(const weald_bark_plan *plan, const weald_stem *host, int32_t near,
                           const weald_sections *sections) {
    fork_finder trace = {plan, host, sections, .next = 1, .bearing.station = near};
    move_to(&trace, sections->items[0]);
    trace_to(&trace, 0);
    weald_fork fork = fork_at(&trace);
    /* The first ring must clear the collar's far edge, and leave room for the socket to shift to
     * the nearest of the host's edges. */
    float shift =
        fork.host_radius * GLM_PIf / (float)weald_ring_sides(plan, host, fork.host_radius);
    float clearance =
        fork.radius * (1.2F * fabsf(fork.cosine) + 0.6F * fork.sine) + shift * fork.sine;
    fork.clear_distance = trace_to(&trace, clearance) ? trace.section.distance : INFINITY;
    return fork;
}

float weald_fork_make_knob(const weald_bark_plan *plan, const weald_stem *host,
                           const weald_sections *sections, weald_fork *fork) {
    const weald_section *end = &sections->items[sections->count - 1 - WEALD_TIP_SECTIONS];
    weald_bearing from = weald_bearing_from(plan, host, fork->station, sections->items[0].center);
    weald_bearing to = weald_bearing_from(plan, host, fork->station, end->center);
    float half_length = fabsf(to.foot.distance - from.foot.distance) / 2 + fork->radius;
    fork->distance = (from.foot.distance + to.foot.distance) / 2;
    fork->cosine = 0;
    fork->sine = fork->radius / half_length;
    return to.clearance + end->radius;
}

void weald_fork_extent(const weald_fork *fork, float angle, float *low, float *high) {
    float aside = fork->host_radius * sinf(angle);
    /* Never to a point, so that an edge of the host which only grazes the collar has a gap. */
    float chord2 = glm_max(glm_pow2(fork->radius) - aside * aside, 0.04F * glm_pow2(fork->radius));
    float middle = fork->host_radius * (cosf(angle) - 1) * fork->cosine;
    *low = fork->distance + (middle - sqrtf(chord2)) / fork->sine;
    *high = fork->distance + (middle + sqrtf(chord2)) / fork->sine;
}

float weald_fork_half_angle(const weald_fork *fork) {
    return asinf(fork->radius / fork->host_radius);
}
