/* Builds each stem of the plan from its base to its tip: a cap or the rim of its socket, then one
 * sleeve for each count of sides, then a point. */
#include "tree/meshing/bark.h"

#include "tree/meshing/collar.h"
#include "tree/meshing/forks.h"
#include "tree/meshing/outline.h"
#include "tree/meshing/rings.h"
#include "tree/meshing/sleeve.h"

enum { MOST_BRANCHES = 20000 }; /* On one limb; placing their sockets takes quadratic time. */

static const float FEWER_SIDES = 0.8F; /* A new sleeve starts when this share of sides will do. */

typedef struct {
    const weald_station *station;
    bool is_tied; /* To the ring before, by a socket in the band between them. */
} ring;

typedef struct {
    const weald_bark_plan *plan;
    weald_surface surface;
    weald_socket *sockets; /* By stem. */
    weald_polygons polygons;
    /* Of the stem in hand. */
    const weald_stem *stem;
    WEALD_LIST(ring) rings; /* The last is the tip. */
    WEALD_LIST(weald_socket *) branches;
    weald_skin skin;
    weald_sleeve sleeve;
} builder;

static const weald_section *section_of(const builder *work, size_t index) {
    return &work->rings.items[index].station->section;
}

static weald_wood_ends ends_of(const builder *work) {
    return work->plan->job->look->ends;
}

static weald_lathe lathe_of(builder *work) {
    return (weald_lathe){work->plan, work->stem, &work->skin, &work->polygons};
}

/* ---- Sleeves ---- */

/* A crowded socket may have shifted past the first ring that was planned. */
static int32_t first_clear_station(const builder *work, const weald_socket *socket) {
    const weald_station *stations = work->plan->stations.items;
    int32_t first = work->stem->first, last_ring = work->stem->tip - 1;
    while (last_ring > first && !stations[last_ring].is_ring) {
        last_ring--;
    }
    while (work->stem->host >= 0 && first + 1 < last_ring &&
           !weald_collar_is_behind(work->surface.mesh, socket, &stations[first].section)) {
        first++;
    }
    return first;
}

static bool list_rings(builder *work, const weald_socket *socket, weald_error *error) {
    int32_t first = first_clear_station(work, socket);
    work->rings.count = 0;
    for (int32_t i = first; i <= work->stem->tip; i++) {
        ring next = {&work->plan->stations.items[i], false};
        bool is_ring = next.station->is_ring || (i == first && first != work->stem->first);
        if (is_ring && !weald_list_push(&work->rings, next, error)) {
            return false;
        }
    }
    return true;
}

/* The first ring past `distance`; but neither the first of all nor the tip. */
static size_t ring_above(const builder *work, float distance) {
    size_t index = 1;
    while (index + 2 < work->rings.count && section_of(work, index)->distance < distance) {
        index++;
    }
    return index;
}

static bool tie_rings(builder *work, weald_error *error) {
    const weald_stem *stems = work->plan->stems.items;
    int count = 0;
    for (int32_t child = work->stem->child; child >= 0; child = stems[child].sibling) {
        const weald_fork *fork = &stems[child].fork;
        float low, high, side_low, side_high;
        weald_fork_extent(fork, 0, &low, &high);
        weald_fork_extent(fork, weald_fork_half_angle(fork), &side_low, &side_high);
        size_t last = ring_above(work, glm_max(high, side_high) + fork->radius);
        for (size_t i = ring_above(work, glm_min(low, side_low) - fork->radius); i <= last; i++) {
            work->rings.items[i].is_tied = true;
        }
        count++;
    }
    return count <= MOST_BRANCHES ||
           weald_fail(error, WEALD_ERROR_LIMIT,
                      "one limb bears %d branches, and at most %d can be welded to it; use fewer "
                      "steps",
                      count, MOST_BRANCHES);
}

/* The ring after the sleeve that starts at `first`, and the sides that its thickest ring needs. */
static size_t end_of_sleeve(const builder *work, size_t first, int *sides) {
    *sides = 0;
    size_t end = first;
    for (; end + 1 < work->rings.count; end++) {
        int needed = weald_ring_sides(work->plan, work->stem, section_of(work, end)->radius);
        if (!work->rings.items[end].is_tied && (float)needed <= FEWER_SIDES * (float)*sides) {
            break;
        }
        *sides = weald_max(*sides, needed);
    }
    return end;
}

static bool place_sockets(builder *work, size_t first, size_t end, weald_error *error) {
    const weald_stem *stems = work->plan->stems.items;
    work->branches.count = 0;
    for (int32_t child = work->stem->child; child >= 0; child = stems[child].sibling) {
        size_t above = ring_above(work, stems[child].fork.distance);
        work->sockets[child].fork = &stems[child].fork;
        if (above > first && above < end &&
            !weald_list_push(&work->branches, &work->sockets[child], error)) {
            return false;
        }
    }
    weald_columns *columns = &work->sleeve.columns;
    columns->low = section_of(work, first)->distance;
    columns->high = section_of(work, end - 1)->distance;
    for (int column = 0; column < columns->count; column++) {
        columns->gaps[column].count = 0;
    }
    return weald_sockets_place(work->branches.items, work->branches.count, columns, error);
}

static bool add_sleeve(builder *work, size_t first, size_t end, int sides, weald_loop ends[2],
                       weald_error *error) {
    weald_sleeve *sleeve = &work->sleeve;
    sleeve->skin = &work->skin;
    sleeve->repeats = work->stem->repeats;
    sleeve->columns.count = sides;
    sleeve->grid.count = sleeve->distances.count = 0;
    if (!weald_list_reserve(&sleeve->grid, (end - first) * sides, error) ||
        !weald_list_reserve(&sleeve->distances, end - first, error)) {
        return false;
    }
    weald_lathe lathe = lathe_of(work);
    for (size_t i = first; i < end; i++) {
        sleeve->distances.items[sleeve->distances.count++] = section_of(work, i)->distance;
        bool is_rim = i > 0 && i + 2 == work->rings.count && ends_of(work) != WEALD_ENDS_ROUNDED;
        weald_ring_place place = {work->rings.items[i].station, section_of(work, i > 0 ? i - 1 : 0),
                                  section_of(work, is_rim ? i : i + 1)};
        weald_outline_turn(&lathe, place, sides, &sleeve->grid.items[sleeve->grid.count]);
        sleeve->grid.count += sides;
    }
    return place_sockets(work, first, end, error) &&
           weald_sleeve_build(sleeve, &work->surface, ends, error);
}

/* ---- Stems ---- */

/* A vertex that moves as the stem's base must. */
static weald_vertex anchor_of(const builder *work, const weald_socket *socket) {
    const weald_meshing *job = work->plan->job;
    if (work->stem->host >= 0) {
        return work->surface.mesh->vertices.items[socket->rim[socket->column_count]];
    }
    int32_t bearer = job->limbs.spans[job->limbs.items[work->stem->limb].first].bearer;
    uint16_t bone = bearer >= 0 ? job->rig->bone_of_segment[bearer] : 0;
    return (weald_vertex){.bones = {bone, bone}};
}

/* A collar is rigid: its ring, if it has one, moves with the rim. */
static float start_of_bending(const builder *work) {
    const weald_station *first = &work->plan->stations.items[work->stem->first];
    return (first->is_ring ? section_of(work, 0) : &first->section)->distance;
}

/* The vertex on the axis at a ring, facing along (1) or against (-1) the stem. */
static weald_vertex axis_vertex(builder *work, size_t index, float facing) {
    weald_lathe lathe = lathe_of(work);
    weald_vertex vertex = weald_outline_center(&lathe, work->rings.items[index].station);
    vertex.normal = glms_vec3_scale(vertex.normal, facing);
    return vertex;
}

/* How far the splinters stand out where the stem has broken at a ring. */
static float splinters_at(const builder *work, size_t index) {
    const float radii = 1.3F;
    return ends_of(work) == WEALD_ENDS_BROKEN ? radii * section_of(work, index)->radius : 0;
}

/* Only a log's butt shows: other bases are in the ground or in other wood. */
static void close_base(builder *work, const weald_loop *loop) {
    weald_vertex center = axis_vertex(work, 0, -1);
    if (ends_of(work) == WEALD_ENDS_BROKEN && work->stem->is_trunk && center.normal.y > -0.8F) {
        weald_surface_close_face(&work->surface, loop, center, true, splinters_at(work, 0));
    } else {
        weald_surface_close_base(&work->surface, loop, center);
    }
}

static void close_tip(builder *work, const weald_loop *loop) {
    size_t tip = work->rings.count - 1;
    weald_vertex center = axis_vertex(work, tip, 1);
    if (ends_of(work) == WEALD_ENDS_ROUNDED) {
        weald_surface_close_tip(&work->surface, loop, center);
    } else {
        weald_surface_close_face(&work->surface, loop, center, false, splinters_at(work, tip - 1));
    }
}

static bool add_stem(builder *work, size_t index, weald_error *error) {
    work->stem = &work->plan->stems.items[index];
    const weald_socket *socket = &work->sockets[index];
    if (!weald_surface_reserve(&work->surface, 0, error)) {
        return false;
    }
    if (work->stem->knob_height > 0) {
        weald_collar_close_knob(&work->surface, socket,
                                work->plan->stems.items[work->stem->host].repeats,
                                work->stem->knob_height);
        return true;
    }
    weald_vertex anchor = anchor_of(work, socket);
    if (!list_rings(work, socket, error) || !tie_rings(work, error) ||
        !weald_skin_build(work->plan, work->stem, &anchor, start_of_bending(work), &work->skin,
                          error)) {
        return false;
    }
    weald_loop last = {0};
    if (work->stem->host >= 0) {
        last = weald_collar_start(&work->surface, socket, work->stem, work->rings.items[0].station);
    }
    size_t tip = work->rings.count - 1;
    for (size_t first = 0, end; first < tip; first = end) {
        int sides;
        weald_loop ends[2];
        end = end_of_sleeve(work, first, &sides);
        if (!add_sleeve(work, first, end, sides, ends, error)) {
            return false;
        }
        if (last.count > 0) {
            weald_surface_join(&work->surface, &last, &ends[0]);
        } else {
            close_base(work, &ends[0]);
        }
        last = ends[1];
    }
    close_tip(work, &last);
    return true;
}

static bool add_stems(const weald_bark_plan *plan, weald_mesh *mesh, weald_error *error) {
    builder work = {.plan = plan,
                    .surface.mesh = mesh,
                    .sockets = weald_allocate(plan->stems.count, sizeof(weald_socket), error)};
    /* With its seams a surface has up to a vertex for each triangle; growing the lists to that by
     * steps would cost as much as filling them. */
    bool built = work.sockets && weald_surface_reserve(&work.surface, plan->triangles, error);
    for (size_t i = 0; built && i < plan->stems.count; i++) {
        built = add_stem(&work, i, error);
    }
    built = built && weald_surface_separate(&work.surface, error);
    free(work.surface.originals.items);
    free(work.sockets);
    free(work.rings.items);
    free(work.branches.items);
    free(work.skin.joints.items);
    weald_sleeve_free(&work.sleeve);
    return built;
}

bool weald_bark_build(const weald_meshing *job, size_t budget, weald_mesh *mesh,
                      weald_error *error) {
    weald_bark_plan plan;
    bool built = weald_bark_plan_build(job, budget, &plan, error) && add_stems(&plan, mesh, error);
    weald_bark_plan_free(&plan);
    return built;
}
