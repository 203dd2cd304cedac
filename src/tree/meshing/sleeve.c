/* Sockets put their vertices on the faces that the stem would have had without them, and no face
 * crosses a column, so a branch never dents its trunk. What is left between two columns is a series
 * of monotone polygons, which one sweep triangulates (Garey et al. 1978). */
#include "tree/meshing/sleeve.h"

/* A ring's vertex this near to a gap, as a share of the gap's length, would make a sliver. */
static const float SLIVER = 0.03F;

/* How far a rim's normals lean to those of a branch as thick as its host. */
static const float RIM_LEANING = 0.9F;

/* The vertex at `distance` on a column, which may be the one past the last. */
static inline weald_vertex on_column(const weald_sleeve *sleeve, int column, float distance) {
    const float *distances = sleeve->distances.items;
    int sides = sleeve->columns.count;
    size_t ring = 1;
    while (ring + 1 < sleeve->distances.count && distances[ring] < distance) {
        ring++;
    }
    const weald_vertex *above = &sleeve->grid.items[ring * sides + (column < sides ? column : 0)];
    float share = (distances[ring] - distance) / (distances[ring] - distances[ring - 1]);
    weald_vertex vertex = weald_mix_vertices(*above, above - sides, share);
    vertex.uv.x += column == sides ? sleeve->repeats : 0;
    return vertex;
}

/* A twig's rim keeps its host's normals, lest it shade a dent; a fork's takes both limbs'. */
static inline uint32_t add_rim_vertex(const weald_sleeve *sleeve, weald_surface *surface,
                                      weald_vertex vertex, float distance, const weald_fork *fork,
                                      float lengthwise) {
    vec3s host_normal = glms_vec3_normalize(vertex.normal);
    vec3s away =
        weald_along(host_normal, fork->direction, -glms_vec3_dot(host_normal, fork->direction));
    /* On the side of the sharp angle, the branch faces back at its host. */
    float facing = lengthwise * fork->cosine > 0 ? -1 : 1;
    float leaning = RIM_LEANING * glm_pow2(fork->radius / fork->host_radius);
    vertex.normal = glms_vec3_normalize(weald_along(host_normal, away, facing * leaning));
    weald_skin_bind(sleeve->skin, distance, &vertex);
    return weald_surface_add(surface, &vertex);
}

/* Which of its socket's gaps lies in `column`. */
static int slot_of(const weald_sleeve *sleeve, const weald_gap *gap, int column) {
    int sides = sleeve->columns.count;
    int slot = column - gap->socket->first_column;
    return slot < 0 ? slot + sides : slot < sides ? slot : slot - sides;
}

static void add_gap_ends(const weald_sleeve *sleeve, weald_surface *surface, int column,
                         const weald_gap *gap, weald_corners *edge) {
    weald_socket *socket = gap->socket;
    int slot = slot_of(sleeve, gap, column);
    uint32_t low = add_rim_vertex(sleeve, surface, on_column(sleeve, column, gap->low), gap->low,
                                  socket->fork, -1);
    uint32_t high = add_rim_vertex(sleeve, surface, on_column(sleeve, column, gap->high), gap->high,
                                   socket->fork, 1);
    socket->rim[slot] = low;
    socket->rim[2 * socket->column_count - slot] = high;
    edge->items[edge->count++] = (weald_corner){0, gap->low, low, gap};
    edge->items[edge->count++] = (weald_corner){0, gap->high, high, NULL};
}

/* Adds a column's vertices, and lists them from low to high in `edge`. */
static void add_column(const weald_sleeve *sleeve, weald_surface *surface, int column,
                       weald_corners *edge) {
    const weald_gaps *gaps = &sleeve->columns.gaps[column];
    size_t rings = sleeve->distances.count, next_gap = 0;
    float covered = -INFINITY;
    edge->count = 0;
    for (size_t ring = 0; ring < rings; ring++) {
        float distance = sleeve->distances.items[ring];
        for (; ring > 0 && next_gap < gaps->count; next_gap++) {
            const weald_gap *gap = &gaps->items[next_gap];
            float sliver = SLIVER * (gap->high - gap->low);
            if (gap->low - sliver > distance) {
                break;
            }
            add_gap_ends(sleeve, surface, column, gap, edge);
            covered = gap->high + sliver;
        }
        if (distance > covered || ring == rings - 1) {
            const weald_vertex *vertex = &sleeve->grid.items[ring * sleeve->columns.count + column];
            edge->items[edge->count++] =
                (weald_corner){0, distance, weald_surface_add(surface, vertex), NULL};
        }
    }
}

/* The first column again, a whole turn on in the picture. */
static void add_seam(const weald_sleeve *sleeve, weald_surface *surface, const weald_corners *first,
                     weald_corners *seam) {
    seam->count = first->count;
    for (size_t i = 0; i < first->count; i++) {
        weald_corner corner = first->items[i];
        vec2s uv = surface->mesh->vertices.items[corner.vertex].uv;
        uv.x += sleeve->repeats;
        corner.vertex = weald_surface_copy(surface, corner.vertex, uv);
        seam->items[i] = corner;
    }
}

/* The point in which a socket ends, within the face after the column `face`. `side` is 0 if the
 * gap is on that column, and 1 if it is on the next. */
static weald_corner add_point(const weald_sleeve *sleeve, weald_surface *surface, int face,
                              int side, const weald_gap *gap) {
    weald_socket *socket = gap->socket;
    float across = side ? 1 - socket->reach[0] : socket->reach[1];
    float distance = (gap->low + gap->high) / 2;
    weald_vertex second = on_column(sleeve, face + 1, distance);
    weald_vertex vertex = weald_mix_vertices(on_column(sleeve, face, distance), &second, across);
    uint32_t index = add_rim_vertex(sleeve, surface, vertex, distance, socket->fork, 0);
    socket->rim[side ? 2 * socket->column_count + 1 : socket->column_count] = index;
    return (weald_corner){across, distance, index, NULL};
}

/* Lists one side of the next polygon: from `*next` in `edge`, up to the end or to a socket that
 * spans the face. */
static void trace_chain(weald_sleeve *sleeve, weald_surface *surface, int face, int side,
                        const weald_corners *edge, size_t *next) {
    weald_corners *chain = &sleeve->chains[side];
    chain->count = 0;
    while (*next < edge->count) {
        weald_corner corner = edge->items[(*next)++];
        corner.across = (float)side;
        chain->items[chain->count++] = corner;
        if (corner.gap) {
            int outermost = side ? 0 : corner.gap->socket->column_count - 1;
            if (slot_of(sleeve, corner.gap, face + side) != outermost) {
                return;
            }
            chain->items[chain->count++] = add_point(sleeve, surface, face, side, corner.gap);
        }
    }
}

/* Whether a chain on `side` that runs through a, b and c bulges out of the polygon at b. */
static bool is_convex(const weald_corner *a, const weald_corner *b, const weald_corner *c,
                      int side) {
    double left_turn = ((double)b->across - a->across) * ((double)c->distance - a->distance) -
                       ((double)b->distance - a->distance) * ((double)c->across - a->across);
    return side ? left_turn > 0 : left_turn < 0;
}

/* The face between the edge that a chain on `side` has from `low` to `high`, and `apex`. */
static void add_face(weald_mesh *mesh, const weald_corner *low, const weald_corner *high,
                     const weald_corner *apex, int side) {
    weald_add_triangle(mesh, low->vertex, (side ? high : apex)->vertex,
                       (side ? apex : high)->vertex);
}

static void triangulate_chains(weald_sleeve *sleeve, weald_mesh *mesh) {
    const weald_corners *chains = sleeve->chains;
    weald_corner *stack = sleeve->stack.items; /* Passed, but still short of faces. */
    size_t depth = 0, taken[2] = {0, 0}, total = chains[0].count + chains[1].count;
    int stack_side = 0;
    for (size_t i = 0; i < total; i++) {
        int side = taken[0] == chains[0].count ||
                   (taken[1] < chains[1].count &&
                    chains[1].items[taken[1]].distance < chains[0].items[taken[0]].distance);
        const weald_corner *corner = &chains[side].items[taken[side]++];
        if (depth >= 2 && (side != stack_side || i == total - 1)) {
            for (size_t k = 1; k < depth; k++) {
                add_face(mesh, &stack[k - 1], &stack[k], corner, stack_side);
            }
            stack[0] = stack[depth - 1];
            depth = 1;
        }
        for (; depth >= 2 && is_convex(&stack[depth - 2], &stack[depth - 1], corner, side);
             depth--) {
            add_face(mesh, &stack[depth - 2], &stack[depth - 1], corner, side);
        }
        stack[depth++] = *corner;
        stack_side = side;
    }
}

/* Between two columns without gaps, as most are, the sweep would give just these. */
static void add_plain_faces(weald_mesh *mesh, const weald_corners *first,
                            const weald_corners *second) {
    for (size_t i = 1; i < first->count; i++) {
        weald_add_quad(mesh, second->items[i - 1].vertex, second->items[i].vertex,
                       first->items[i].vertex, first->items[i - 1].vertex);
    }
}

static void add_faces(weald_sleeve *sleeve, weald_surface *surface, int face,
                      const weald_corners *first, const weald_corners *second) {
    const weald_gaps *gaps = sleeve->columns.gaps;
    if (gaps[face].count + gaps[face + 1 < sleeve->columns.count ? face + 1 : 0].count == 0) {
        add_plain_faces(surface->mesh, first, second);
        return;
    }
    size_t next[2] = {0, 0};
    while (next[0] < first->count) {
        trace_chain(sleeve, surface, face, 0, first, &next[0]);
        trace_chain(sleeve, surface, face, 1, second, &next[1]);
        triangulate_chains(sleeve, surface->mesh);
    }
}

/* A sleeve without sockets, as on every last twig, is its grid and a seam. */
static void add_plain_sleeve(const weald_sleeve *sleeve, weald_surface *surface,
                             weald_loop ends[2]) {
    uint32_t sides = sleeve->columns.count, rings = (uint32_t)sleeve->distances.count;
    uint32_t first = weald_surface_add_all(surface, sleeve->grid.items, rings * sides);
    for (uint32_t ring = 0; ring < rings; ring++) {
        uint32_t row = first + ring * sides;
        vec2s uv = {{sleeve->repeats, sleeve->grid.items[ring * sides].uv.y}};
        uint32_t seam = weald_surface_copy(surface, row, uv);
        for (uint32_t side = 0; ring > 0 && side < sides; side++) {
            bool is_last = side + 1 == sides;
            weald_add_quad(surface->mesh, is_last ? seam - 1 : row + side + 1 - sides,
                           is_last ? seam : row + side + 1, row + side, row + side - sides);
        }
    }
    for (uint32_t end = 0; end < 2; end++) {
        uint32_t ring = end * (rings - 1);
        ends[end].count = (int)sides;
        for (uint32_t side = 0; side <= sides; side++) {
            ends[end].vertices[side] =
                first + (side < sides ? ring * sides + side : rings * sides + ring);
            ends[end].turns[side] = (float)side / (float)sides;
        }
    }
}

static bool reserve_corners(weald_corners *lists, int list_count, size_t count,
                            weald_error *error) {
    for (int i = 0; i < list_count; i++) {
        lists[i].count = 0;
        if (!weald_list_reserve(&lists[i], count, error)) {
            return false;
        }
    }
    return true;
}

static bool reserve_scratch(weald_sleeve *sleeve, size_t gaps, weald_error *error) {
    size_t chain = sleeve->distances.count + 3 * gaps;
    return reserve_corners(sleeve->edges, WEALD_COUNT(sleeve->edges), chain, error) &&
           reserve_corners(sleeve->chains, WEALD_COUNT(sleeve->chains), chain, error) &&
           reserve_corners(&sleeve->stack, 1, 2 * chain, error);
}

static void note_ends(const weald_corners *edge, int column, int sides, weald_loop ends[2]) {
    for (int end = 0; end < 2; end++) {
        ends[end].count = sides;
        ends[end].vertices[column] = edge->items[end ? edge->count - 1 : 0].vertex;
        ends[end].turns[column] = (float)column / (float)sides;
    }
}

bool weald_sleeve_build(weald_sleeve *sleeve, weald_surface *surface, weald_loop ends[2],
                        weald_error *error) {
    int sides = sleeve->columns.count;
    size_t gaps = 0;
    for (int column = 0; column < sides; column++) {
        gaps += sleeve->columns.gaps[column].count;
    }
    if (!weald_surface_reserve(surface, sleeve->distances.count * (sides + 1) + 6 * gaps, error)) {
        return false;
    }
    if (gaps == 0) {
        add_plain_sleeve(sleeve, surface, ends);
        return true;
    }
    if (!reserve_scratch(sleeve, gaps, error)) {
        return false;
    }
    weald_corners *first = &sleeve->edges[2], *last = first;
    add_column(sleeve, surface, 0, first);
    note_ends(first, 0, sides, ends);
    for (int column = 1; column <= sides; column++) {
        weald_corners *edge = &sleeve->edges[column % 2];
        if (column < sides) {
            add_column(sleeve, surface, column, edge);
        } else {
            add_seam(sleeve, surface, first, edge);
        }
        note_ends(edge, column, sides, ends);
        add_faces(sleeve, surface, column - 1, last, edge);
        last = edge;
    }
    return true;
}

void weald_sleeve_free(weald_sleeve *sleeve) {
    free(sleeve->distances.items);
    free(sleeve->grid.items);
    for (int i = 0; i < WEALD_COUNT(sleeve->columns.gaps); i++) {
        free(sleeve->columns.gaps[i].items);
    }
    for (int i = 0; i < WEALD_COUNT(sleeve->edges); i++) {
        free(sleeve->edges[i].items);
    }
    for (int i = 0; i < WEALD_COUNT(sleeve->chains); i++) {
        free(sleeve->chains[i].items);
    }
    free(sleeve->stack.items);
}
