/* Plans the bark limb by limb, the most visible first, until the level's triangles are spent. */
#include "tree/meshing/stems.h"

#include "core/random.h"
#include "tree/meshing/forks.h"
#include "tree/meshing/rings.h"

static const float PRECISION_SHARE = 0.2F;   /* Of the level's detail. */
static const float FINEST_PRECISION = 1e-4F; /* Of the plant's size. */
static const float LEAST_AREA = 0.25F;       /* Of a limb that is drawn, in squared details. */

static const float MOST_COARSENING = 3.5F; /* Of a branch's precision, to save triangles. */
static const float USUAL_WELDED_TRIANGLES = 32, USUAL_TUBE_TRIANGLES = 12; /* Of a limb. */

/* One part in this many is kept back, for rings that a socket ties to a larger one's sides. */
enum { WELDING_RESERVE = 16 };

typedef struct {
    float area; /* Its own, or a descendant's if that is more. */
    int32_t limb;
} ranked_limb;

/* Where the limbs that a limb bears look for their host. */
typedef struct {
    int32_t stem;    /* Its own, or its host if it has no rings to weld to. */
    int32_t station; /* Near its fork on that host; -1 if the stem is its own. */
} anchor;

typedef struct {
    weald_bark_plan *plan;
    weald_sections sections; /* Of the limb in hand. */
    anchor *anchors;         /* By limb. */
    int32_t *end_stations;   /* By segment. */
    size_t budget;           /* Triangles. */
} planner;

static int most_visible_first(const void *left, const void *right) {
    const ranked_limb *a = left, *b = right;
    return a->area != b->area ? (a->area < b->area) - (a->area > b->area) : a->limb - b->limb;
}

/* A dead branch on a bare bole shows far more than a bough of its size does among leaves. */
static float visible_area(const weald_meshing *job, const weald_limb *limb) {
    const float exposure = 5;
    float height = job->limbs.spans[limb->first].curve.h0.y;
    bool is_on_bole = limb->parent == 0 && height > 0 && height < job->look->crown_base;
    return is_on_bole ? exposure * limb->area : limb->area;
}

/* The limbs that are large enough to draw, each after its parent. */
static size_t rank_limbs(const weald_meshing *job, ranked_limb *ranks) {
    const weald_limbs *limbs = &job->limbs;
    for (int32_t i = (int32_t)limbs->count - 1; i >= 0; i--) {
        ranks[i] = (ranked_limb){glm_max(ranks[i].area, visible_area(job, &limbs->items[i])), i};
        int32_t parent = limbs->items[i].parent;
        if (parent >= 0) {
            ranks[parent].area = glm_max(ranks[parent].area, ranks[i].area);
        }
    }
    size_t count = 0;
    for (size_t i = 0; i < limbs->count; i++) {
        if (limbs->items[i].parent < 0 || ranks[i].area >= LEAST_AREA * glm_pow2(job->detail)) {
            ranks[count++] = ranks[i];
        }
    }
    qsort(ranks, count, sizeof *ranks, most_visible_first);
    return count;
}

/* Whether the fork lies where its host is itself still inside the wood that bears it. */
static bool is_fork_buried(const weald_bark_plan *plan, const weald_stem *host,
                           const weald_fork *fork) {
    if (host->host < 0 || fork->distance >= plan->stations.items[host->first].section.distance) {
        return false;
    }
    const weald_stem *elder = &plan->stems.items[host->host];
    const weald_section *near = &plan->stations.items[fork->station].section;
    vec3s exit = weald_along(weald_section_point(near, 2 * GLM_PIf * fork->turn), near->tangent,
                             fork->distance - near->distance);
    return weald_bearing_from(plan, elder, host->fork.station, exit).clearance < 0;
}

/* Finds the stem out of whose surface the limb in hand grows: its parent, or an elder. */
static void find_host(const planner *work, weald_stem *stem) {
    const weald_bark_plan *plan = work->plan;
    const weald_limb *limb = &plan->job->limbs.items[stem->limb];
    anchor start = work->anchors[limb->parent];
    if (start.station < 0) {
        int32_t bearer = plan->job->limbs.spans[limb->first].bearer;
        start.station =
            bearer >= 0 ? work->end_stations[bearer] : plan->stems.items[start.stem].base;
    }
    for (;;) {
        const weald_stem *host = &plan->stems.items[start.stem];
        stem->host = start.stem;
        stem->fork = weald_fork_find(plan, host, start.station, &work->sections);
        if (!is_fork_buried(plan, host, &stem->fork)) {
            return;
        }
        start = (anchor){host->host, host->fork.station};
    }
}

/* Adds a station for each section, and one for the first ring outside the host. The picture
 * shrinks along the stem as its girth does, so that it is never stretched. */
static void add_stations(planner *work, weald_stem *stem) {
    float clear_distance = stem->fork.clear_distance;
    weald_bark_plan *plan = work->plan;
    const weald_section *sections = work->sections.items;
    float v = weald_random(stem->limb, 0);
    stem->base = stem->first = (int32_t)plan->stations.count;
    for (size_t i = 0; i < work->sections.count; i++) {
        const weald_section *from = &sections[i > 0 ? i - 1 : 0], *to = &sections[i];
        float step = to->distance - from->distance;
        float rise = hypotf(step, to->radius - from->radius) * stem->repeats /
                     (GLM_PIf * (from->radius + to->radius));
        if (from->distance < clear_distance && clear_distance <= to->distance) {
            float share = glm_max((clear_distance - from->distance) / step, 0.01F);
            stem->first = (int32_t)plan->stations.count;
            if ((1 - share) * step > to->radius / 4) {
                plan->stations.items[plan->stations.count++] = (weald_station){
                    weald_section_between(from, to, share), v - share * rise, false};
            }
        }
        v -= rise;
        work->end_stations[to->segment] = (int32_t)plan->stations.count;
        plan->stations.items[plan->stations.count++] = (weald_station){*to, v, false};
    }
    stem->tip = (int32_t)plan->stations.count - 1;
}

/* A closed surface has two triangles for each vertex. */
static size_t count_triangles(const weald_bark_plan *plan, const weald_stem *stem) {
    size_t count = 0;
    if (stem->host >= 0) {
        const weald_stem *host = &plan->stems.items[stem->host];
        float columns = weald_fork_half_angle(&stem->fork) / GLM_PIf *
                        (float)weald_ring_sides(plan, host, stem->fork.host_radius);
        size_t rim = 4 + 2 * (size_t)columns;
        count = 2 * rim * (stem->knob_height > 0 ? 1 + WEALD_KNOB_LOOPS : 1) + 2;
    }
    for (int32_t i = stem->first; i < stem->tip; i++) {
        const weald_station *station = &plan->stations.items[i];
        count += station->is_ring ? 2 * weald_ring_sides(plan, stem, station->section.radius) : 0;
    }
    return count;
}

/* Returns the triangles that this adds. */
static size_t require_ring(weald_bark_plan *plan, const weald_stem *stem, int32_t index) {
    weald_station *station = &plan->stations.items[index];
    bool is_new = !station->is_ring;
    station->is_ring = true;
    return is_new ? 2 * (size_t)weald_ring_sides(plan, stem, station->section.radius) : 0;
}

/* Sockets lie between rings, never on a collar or the cone of a tip. Returns the triangles that
 * this adds. */
static size_t make_room_for_socket(weald_bark_plan *plan, const weald_stem *stem) {
    const weald_stem *host = &plan->stems.items[stem->host];
    const weald_station *stations = plan->stations.items;
    float low, high;
    weald_fork_extent(&stem->fork, 0, &low, &high);
    int32_t above = weald_clamp(stem->fork.station, host->first + 1, host->tip - 1);
    while (above < host->tip - WEALD_TIP_SECTIONS &&
           stations[above].section.distance < high + stem->fork.radius) {
        above++;
    }
    int32_t ring = above;
    while (!stations[ring].is_ring) {
        ring++;
    }
    return require_ring(plan, host, host->first) +
           require_ring(plan, host, ring < host->tip ? ring : above);
}

/* A branch's picture starts at about the scale that its parent's has at the fork. */
static float repeats_round(const planner *work, int32_t limb) {
    const weald_meshing *job = work->plan->job;
    const weald_limb_segment *first = &job->limbs.spans[job->limbs.items[limb].first];
    float repeats = 2 * GLM_PIf * first->r0 / job->look->bark_size;
    if (first->bearer >= 0) {
        const weald_limb_segment *bearer = &job->limbs.spans[first->bearer];
        repeats = work->plan->stems.items[work->anchors[bearer->limb].stem].repeats * first->r0 /
                  bearer->r1;
    }
    return glm_clamp(floorf(repeats + 0.7F), 1, WEALD_MOST_SIDES);
}

static bool add_stem(planner *work, int32_t limb, float precision, weald_error *error) {
    weald_bark_plan *plan = work->plan;
    weald_stem stem = {.limb = limb,
                       .host = -1,
                       .child = -1,
                       .sibling = -1,
                       .fork.clear_distance = -INFINITY,
                       .repeats = repeats_round(work, limb),
                       .precision = precision,
                       .is_trunk = plan->stems.count == 0};
    if (!weald_rings_sample(plan, &stem, &work->sections, error) ||
        !weald_list_reserve(&plan->stations, work->sections.count + 1, error)) {
        return false;
    }
    work->anchors[limb] = (anchor){(int32_t)plan->stems.count, -1};
    if (plan->job->options.welded && plan->job->limbs.items[limb].parent >= 0) {
        find_host(work, &stem);
    }
    if (stem.fork.clear_distance < INFINITY) {
        add_stations(work, &stem);
        weald_rings_choose(plan, &stem);
    } else {
        work->anchors[limb] = (anchor){stem.host, stem.fork.station};
        stem.knob_height =
            weald_fork_make_knob(plan, &plan->stems.items[stem.host], &work->sections, &stem.fork);
        if (stem.knob_height < precision) {
            return true;
        }
    }
    plan->triangles += count_triangles(plan, &stem);
    if (plan->triangles > work->budget && !stem.is_trunk) {
        return true;
    }
    plan->triangles += stem.host >= 0 ? make_room_for_socket(plan, &stem) : 0;
    return weald_list_push(&plan->stems, stem, error);
}

static float precision_of(const weald_meshing *job, float coarsening) {
    float finest = glm_max(FINEST_PRECISION * job->limbs.size, job->look->precision);
    return glm_max(coarsening * PRECISION_SHARE * job->detail, finest);
}

/* Where triangles are short, many coarse branches serve better than a few fine ones, since leaves
 * without wood would hang in the air. */
static float branch_precision(const planner *work, size_t limbs_left) {
    const weald_meshing *job = work->plan->job;
    float wanted =
        (float)limbs_left * (job->options.welded ? USUAL_WELDED_TRIANGLES : USUAL_TUBE_TRIANGLES);
    float shortage = wanted / ((float)(work->budget - work->plan->triangles) + 1);
    return precision_of(job, glm_clamp(shortage * shortage, 1, MOST_COARSENING));
}

/* The trunk keeps the level's own precision, unless that would leave too little for the rest, as
 * in a bush of many stems. */
static bool add_trunk(planner *work, int32_t limb, weald_error *error) {
    weald_bark_plan *plan = work->plan;
    for (int coarsening = 1;; coarsening *= 2) {
        plan->stations.count = plan->stems.count = plan->triangles = 0;
        if (!add_stem(work, limb, precision_of(plan->job, (float)coarsening), error)) {
            return false;
        }
        if (plan->triangles <= work->budget / 2 || (float)coarsening >= MOST_COARSENING) {
            return true;
        }
    }
}

static bool add_stems(planner *work, ranked_limb *ranks, weald_error *error) {
    size_t count = rank_limbs(work->plan->job, ranks);
    if (count > 0 && !add_trunk(work, ranks[0].limb, error)) {
        return false;
    }
    for (size_t i = 1; i < count && work->plan->triangles <= work->budget; i++) {
        if (!add_stem(work, ranks[i].limb, branch_precision(work, count - i), error)) {
            return false;
        }
    }
    return true;
}

static void list_children(weald_bark_plan *plan) {
    weald_stem *stems = plan->stems.items;
    for (int32_t i = (int32_t)plan->stems.count - 1; i >= 0; i--) {
        if (stems[i].host >= 0) {
            stems[i].sibling = stems[stems[i].host].child;
            stems[stems[i].host].child = i;
        }
    }
}

bool weald_bark_plan_build(const weald_meshing *job, size_t budget, weald_bark_plan *plan,
                           weald_error *error) {
    *plan = (weald_bark_plan){.job = job};
    ranked_limb *ranks = weald_allocate(job->limbs.count, sizeof *ranks, error);
    planner work = {.plan = plan,
                    .budget = job->options.welded ? budget - budget / WELDING_RESERVE : budget,
                    .anchors = weald_allocate(job->limbs.count, sizeof(anchor), error),
                    .end_stations =
                        weald_allocate(job->skeleton->segments.count, sizeof(int32_t), error)};
    bool built = ranks && work.anchors && work.end_stations && add_stems(&work, ranks, error);
    list_children(plan);
    free(ranks);
    free(work.anchors);
    free(work.end_stations);
    free(work.sections.items);
    return built;
}

void weald_bark_plan_free(weald_bark_plan *plan) {
    free(plan->stations.items);
    free(plan->stems.items);
    *plan = (weald_bark_plan){0};
}
