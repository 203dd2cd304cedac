/* The topology of the bark, apart from its shape. */
#include "tree/meshing/surface.h"

#include "core/random.h"

#include <string.h>

enum { MOST_FAN_SIDES = 6 }; /* A ring with more may be concave, so its cap needs a centre. */

bool weald_surface_reserve(weald_surface *surface, size_t vertices, weald_error *error) {
    size_t spare = (WEALD_KNOB_LOOPS + 2) * WEALD_MOST_RIM; /* For a collar, caps or a knob. */
    return weald_mesh_reserve(surface->mesh, vertices + spare, 2 * (vertices + spare), error) &&
           weald_list_reserve(&surface->originals, vertices + spare, error);
}

uint32_t weald_surface_add_all(weald_surface *surface, const weald_vertex *vertices,
                               uint32_t count) {
    uint32_t first = (uint32_t)surface->originals.count;
    memcpy(&surface->mesh->vertices.items[first], vertices, count * sizeof *vertices);
    for (uint32_t i = first; i < first + count; i++) {
        surface->originals.items[i] = i;
    }
    surface->mesh->vertices.count = surface->originals.count = first + count;
    return first;
}

static float middle_of_edge(const weald_loop *loop, int edge) {
    return edge < loop->count ? loop->turns[edge] + loop->turns[edge + 1] : INFINITY;
}

void weald_surface_join(weald_surface *surface, const weald_loop *low, const weald_loop *high) {
    for (int i = 0, j = 0; i < low->count || j < high->count;) {
        uint32_t below = low->vertices[i], above = high->vertices[j];
        bool low_is_behind = middle_of_edge(low, i) <= middle_of_edge(high, j);
        uint32_t next = low_is_behind ? low->vertices[++i] : high->vertices[++j];
        weald_add_triangle(surface->mesh, below, next, above);
    }
}

void weald_surface_close_tip(weald_surface *surface, const weald_loop *loop, weald_vertex tip) {
    uint32_t apex = weald_surface_add(surface, &tip);
    for (int i = 0; i < loop->count; i++) {
        weald_add_triangle(surface->mesh, loop->vertices[i], loop->vertices[i + 1], apex);
    }
}

void weald_surface_close_base(weald_surface *surface, const weald_loop *loop, weald_vertex center) {
    bool is_fan = loop->count <= MOST_FAN_SIDES;
    uint32_t apex = is_fan ? loop->vertices[0] : weald_surface_add(surface, &center);
    for (int i = is_fan; i < loop->count - is_fan; i++) {
        weald_add_triangle(surface->mesh, loop->vertices[i + 1], loop->vertices[i], apex);
    }
}

void weald_surface_close_face(weald_surface *surface, const weald_loop *loop, weald_vertex center,
                              bool is_base, float splinters) {
    /* A line across the bark's grain, swept round the centre, passes for growth rings. */
    const vec2s pith = {{0, 0.5F}}, rim = {{0.4F, 0.5F}};
    weald_vertex *vertices = surface->mesh->vertices.items;
    center.uv = pith;
    center.radius = 0;
    uint32_t apex = weald_surface_add(surface, &center);
    for (int i = 0; i <= loop->count; i++) {
        weald_vertex *edge = &vertices[loop->vertices[i]];
        float splinter = splinters * glm_pow2(weald_random(center.segment, i % loop->count));
        edge->position = weald_along(edge->position, center.normal, splinter);
        uint32_t corner = weald_surface_copy(surface, loop->vertices[i], rim);
        vertices[corner].normal = center.normal;
        vertices[corner].radius = 0;
        if (i > 0) {
            weald_add_triangle(surface->mesh, corner - !is_base, corner - is_base, apex);
        }
    }
}

/* By a few steps of a float, more in each round. */
static vec3s nudged(const weald_vertex *vertex, uint64_t key, int round) {
    float size = glms_vec3_max(glms_vec3_abs(vertex->position)) + vertex->radius + FLT_MIN;
    vec3s way = weald_vec3(weald_random_between(key, 0, -1, 1), weald_random_between(key, 1, -1, 1),
                           weald_random_between(key, 2, -1, 1));
    return weald_along(vertex->position, way, 8 * FLT_EPSILON * size * (float)round);
}

/* Whether two distinct vertices have one position. Nearly always none have, so this first narrows
 * them down to those whose hash is not theirs alone, and looks only at these. */
static bool find_clash(const weald_surface *surface, bool *clashes, weald_error *error) {
    const size_t bits_per_vertex = 32;
    size_t count = surface->originals.count, bits = 64 + bits_per_vertex * count;
    uint64_t *seen = weald_allocate(2 * (bits / 64 + 1), sizeof *seen, error);
    uint32_t *hashes = seen ? weald_allocate(count, sizeof *hashes, error) : NULL;
    weald_mesh suspects = {0};
    bool has_room = hashes != NULL;
    /* Words alternate: the hashes that were seen, and those that were seen again. */
    for (uint32_t i = 0; has_room && i < count; i++) {
        hashes[i] = weald_position_hash(&surface->mesh->vertices.items[i].position);
        size_t place = (uint64_t)hashes[i] * bits >> 32;
        uint64_t bit = (uint64_t)(surface->originals.items[i] == i) << place % 64;
        seen[place / 64 * 2 + 1] |= seen[place / 64 * 2] & bit;
        seen[place / 64 * 2] |= bit;
    }
    for (uint32_t i = 0; has_room && i < count; i++) {
        size_t place = (uint64_t)hashes[i] * bits >> 32;
        if (seen[place / 64 * 2 + 1] >> place % 64 & 1 && surface->originals.items[i] == i) {
            has_room = weald_list_push(&suspects.vertices, surface->mesh->vertices.items[i], error);
        }
    }
    uint32_t *firsts = has_room ? weald_mesh_shared_positions(&suspects, error) : NULL;
    *clashes = false;
    for (uint32_t i = 0; firsts && i < suspects.vertices.count; i++) {
        *clashes |= firsts[i] != i;
    }
    has_room = firsts != NULL;
    free(firsts);
    free(suspects.vertices.items);
    free(hashes);
    free(seen);
    return has_room;
}

bool weald_surface_separate(weald_surface *surface, weald_error *error) {
    weald_vertex *vertices = surface->mesh->vertices.items;
    bool moved;
    if (!find_clash(surface, &moved, error)) {
        return false;
    }
    for (int round = 1; moved; round++) {
        uint32_t *firsts = weald_mesh_shared_positions(surface->mesh, error);
        if (!firsts) {
            return false;
        }
        moved = false;
        for (uint32_t i = 0; i < surface->originals.count; i++) {
            uint32_t original = surface->originals.items[i];
            if (original != i) {
                vertices[i].position = vertices[original].position;
            } else if (firsts[i] != i) {
                vertices[i].position = nudged(&vertices[i], weald_hash(i, round), round);
                moved = true;
            }
        }
        free(firsts);
    }
    return true;
}
