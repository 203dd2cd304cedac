#include "lod/tile_mesh.h"

#include "core/random.h"

enum { FINEST = 64, SAMPLES = FINEST + 1, LEAST_QUADS = 8, MOST_FAR_QUADS = 32 };

typedef struct {
    weald_tile_vertex at[SAMPLES][SAMPLES]; /* By row, then column. */
} fine_surface;

static float interpolate(const float corners[4], float east, float north) {
    /* Each quad is split from its south-west corner to its north-east one. */
    return east > north
               ? corners[0] + east * (corners[1] - corners[0]) + north * (corners[3] - corners[1])
               : corners[0] + north * (corners[2] - corners[0]) + east * (corners[3] - corners[2]);
}

static const weald_tile_vertex *vertex_at(const weald_tile_mesh *mesh, int column, int row) {
    return &mesh->vertices.items[row * (mesh->quads + 1) + column];
}

float weald_tile_mesh_height(const weald_tile *tile, double x, double y) {
    const weald_tile_mesh *mesh = &tile->mesh;
    vec2s place = {{(float)((x - tile->x) / tile->size), (float)((y - tile->y) / tile->size)}};
    int column = weald_clamp(weald_floor(place.x * (float)mesh->quads), 0, mesh->quads - 1);
    int row = weald_clamp(weald_floor(place.y * (float)mesh->quads), 0, mesh->quads - 1);
    const weald_tile_vertex *first = vertex_at(mesh, column, row);
    const weald_tile_vertex *last = vertex_at(mesh, column + 1, row + 1);
    const float corners[4] = {first->z, first[1].z, last[-1].z, last->z};
    vec2s span = glms_vec2_adds(glms_vec2_sub(last->place, first->place), 1e-9F);
    return interpolate(corners, glm_clamp_zo((place.x - first->place.x) / span.x),
                       glm_clamp_zo((place.y - first->place.y) / span.y));
}

/* Raises a vertex by the mean canopy about it. */
static void add_canopy(weald_tile_vertex *vertex, const weald_tile_painting *painting) {
    const int reach = 4; /* Texels. */
    const float share = 1.0F / (float)((2 * reach + 1) * (2 * reach + 1));
    int middle_column = (int)(vertex->place.x * (WEALD_TILE_SIDE - 1));
    int middle_row = (int)(vertex->place.y * (WEALD_TILE_SIDE - 1));
    for (int row = middle_row - reach; row <= middle_row + reach; row++) {
        for (int column = middle_column - reach; column <= middle_column + reach; column++) {
            const weald_texel *texel = weald_tile_painting_at(
                painting, weald_clamp(column, 0, painting->patch.columns - 1),
                weald_clamp(row, 0, painting->patch.rows - 1));
            vertex->z += share * texel->canopy_height;
            vertex->canopy += share * texel->canopy;
        }
    }
}

static void sample_surface(fine_surface *surface, weald_tile *tile, const weald_tile *parent,
                           const weald_tile_painting *painting) {
    weald_region region = weald_tile_region(tile, painting->landscape);
    tile->low = INFINITY;
    tile->high = -INFINITY;
    for (int row = 0; row < SAMPLES; row++) {
        for (int column = 0; column < SAMPLES; column++) {
            double x = fmin(tile->x + tile->size * column / FINEST, region.x1);
            double y = fmin(tile->y + tile->size * row / FINEST, region.y1);
            weald_tile_vertex *vertex = &surface->at[row][column];
            vertex->place =
                (vec2s){{(float)((x - tile->x) / tile->size), (float)((y - tile->y) / tile->size)}};
            vertex->z = weald_ground_level(&painting->landscape->ground, x, y);
            tile->low = glm_min(tile->low, vertex->z);
            tile->high = glm_max(tile->high, vertex->z);
            if (painting->has_canopy) {
                add_canopy(vertex, painting);
            }
            vertex->parent_z = parent ? weald_tile_mesh_height(parent, x, y) : vertex->z;
        }
    }
    /* The ground between the samples may reach a little further. */
    tile->low -= (float)tile->size / FINEST;
    tile->high += (float)tile->size / FINEST;
}

/* The greatest and the root-mean-square error of a coarser grid. */
static vec2s error_with(const fine_surface *surface, int quads) {
    int stride = FINEST / quads;
    float greatest = 0;
    float squares = 0;
    for (int row = 0; row < FINEST; row++) {
        for (int column = 0; column < FINEST; column++) {
            const weald_tile_vertex *south =
                &surface->at[row - row % stride][column - column % stride];
            const weald_tile_vertex *north =
                &surface->at[row - row % stride + stride][column - column % stride];
            const float corners[4] = {south->z, south[stride].z, north->z, north[stride].z};
            float error = interpolate(corners, (float)(column % stride) / (float)stride,
                                      (float)(row % stride) / (float)stride) -
                          surface->at[row][column].z;
            greatest = glm_max(greatest, fabsf(error));
            squares += error * error;
        }
    }
    return (vec2s){{greatest, sqrtf(squares) / FINEST}};
}

static void choose_quads(weald_tile *tile, const weald_tile *parent, const fine_surface *surface,
                         const weald_landscape *landscape) {
    bool is_finest = weald_tile_is_finest(tile, landscape);
    /* The finest ground is walked on, and trunks must meet it. */
    float allowed = (float)weald_tile_texel(tile) * (is_finest ? 0.9F : 4.5F);
    int quads = weald_max(LEAST_QUADS, parent ? parent->mesh.quads / 2 : 0);
    vec2s error = error_with(surface, quads);
    while (quads < (is_finest ? FINEST : MOST_FAR_QUADS) &&
           (error.x > allowed || error.y > allowed / 4)) {
        quads *= 2;
        error = error_with(surface, quads);
    }
    tile->mesh.quads = quads;
    tile->mesh.error = error.x + (float)tile->size / FINEST;
}

/* There is room already. The corners go anticlockwise. */
static void add_quad(weald_tile_mesh *mesh, size_t a, size_t b, size_t c, size_t d) {
    const size_t corners[6] = {a, b, c, a, c, d};
    for (int i = 0; i < 6; i++) {
        mesh->indices.items[mesh->indices.count++] = (uint16_t)corners[i];
    }
}

typedef enum { OUTER_SKIRTS, INNER_SKIRTS, WALLS } skirt_kind;

typedef struct {
    const weald_tile *tile;
    const weald_ground *ground;
    weald_tile_mesh *mesh;
    vec2s terrain_low, terrain_high; /* The terrain's edges, as places in the tile. */
    float skirt_depth, base;
} skirt_builder;

static skirt_kind kind_of_edge(const skirt_builder *builder, vec2s from, vec2s to) {
    int fixed = from.x == to.x ? 0 : 1;
    float line = from.raw[fixed];
    if (line <= builder->terrain_low.raw[fixed] || line >= builder->terrain_high.raw[fixed]) {
        return WALLS;
    }
    return line == 0 || line == 1 ? OUTER_SKIRTS : INNER_SKIRTS;
}

static float water_depth(const skirt_builder *builder, vec2s place) {
    double x = builder->tile->x + builder->tile->size * place.x;
    double y = builder->tile->y + builder->tile->size * place.y;
    return weald_ground_level(builder->ground, x, y) -
           weald_grid_sample(&builder->ground->heights, x, y);
}

static size_t add_skirt_vertex(const skirt_builder *builder, weald_tile_vertex vertex,
                               skirt_kind kind, bool is_low) {
    float depth = 0;
    if (is_low) {
        float to_base =
            (kind == WALLS ? vertex.z : glm_min(vertex.z, vertex.parent_z)) - builder->base;
        depth = kind == WALLS ? to_base : glm_min(builder->skirt_depth, to_base);
    }
    vertex.z -= depth;
    vertex.parent_z = kind == WALLS && is_low ? vertex.z : vertex.parent_z - depth;
    vertex.canopy = kind == WALLS ? depth - water_depth(builder, vertex.place) : vertex.canopy;
    builder->mesh->vertices.items[builder->mesh->vertices.count] = vertex;
    return builder->mesh->vertices.count++;
}

/* Walks anticlockwise round a quadrant, and hangs a skirt from each edge of the kind. */
static void add_skirts(const skirt_builder *builder, int quadrant, skirt_kind kind) {
    static const int steps[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    weald_tile_mesh *mesh = builder->mesh;
    int half = mesh->quads / 2;
    int column = quadrant % 2 * half;
    int row = quadrant / 2 * half;
    for (int i = 0; i < 4 * half; i++) {
        weald_tile_vertex from = *vertex_at(mesh, column, row);
        column += steps[i / half][0];
        row += steps[i / half][1];
        weald_tile_vertex to = *vertex_at(mesh, column, row);
        if (!glms_vec2_eqv(from.place, to.place) &&
            kind_of_edge(builder, from.place, to.place) == kind) {
            size_t first = add_skirt_vertex(builder, from, kind, false);
            add_skirt_vertex(builder, from, kind, true);
            add_skirt_vertex(builder, to, kind, true);
            add_skirt_vertex(builder, to, kind, false);
            add_quad(mesh, first, first + 1, first + 2, first + 3);
        }
    }
}

static void add_quadrant(weald_tile_mesh *mesh, int quadrant) {
    int half = mesh->quads / 2;
    for (int i = 0; i < half * half; i++) {
        const weald_tile_vertex *first =
            vertex_at(mesh, quadrant % 2 * half + i % half, quadrant / 2 * half + i / half);
        const weald_tile_vertex *last = first + mesh->quads + 2;
        size_t index = first - mesh->vertices.items;
        if (last->place.x > first->place.x && last->place.y > first->place.y) {
            add_quad(mesh, index, index + 1, index + mesh->quads + 2, index + mesh->quads + 1);
        }
    }
}

static void add_faces(weald_tile *tile, const weald_tile *parent,
                      const weald_landscape *landscape) {
    weald_tile_mesh *mesh = &tile->mesh;
    weald_region whole = landscape->ground.region;
    bool meets_canopy = !parent || weald_tile_has_canopy(parent, landscape);
    skirt_builder builder = {
        .tile = tile,
        .ground = &landscape->ground,
        .mesh = mesh,
        .terrain_low = {{(float)(-tile->x / tile->size), (float)(-tile->y / tile->size)}},
        .terrain_high = {{(float)((whole.x1 - tile->x) / tile->size) - 1e-6F,
                          (float)((whole.y1 - tile->y) / tile->size) - 1e-6F}},
        .skirt_depth = mesh->error + (parent ? parent->mesh.error : 0) +
                       (meets_canopy ? landscape->prototypes.tallest / 2 : 0),
        .base = landscape->ground.base,
    };
    for (int run = 0; run < WEALD_RUNS; run++) {
        if (run < WEALD_RUN_INNER_SKIRTS) {
            add_quadrant(mesh, run);
            add_skirts(&builder, run, OUTER_SKIRTS);
        } else if (run == WEALD_RUN_INNER_SKIRTS) {
            for (int quadrant = 0; quadrant < 4; quadrant++) {
                add_skirts(&builder, quadrant, INNER_SKIRTS);
            }
        } else {
            add_skirts(&builder, run - WEALD_RUN_WALLS, WALLS);
        }
        mesh->run_starts[run + 1] = mesh->indices.count;
    }
}

bool weald_tile_mesh_build(weald_tile *tile, const weald_tile *parent,
                           const weald_tile_painting *painting, weald_error *error) {
    fine_surface *surface = weald_allocate(1, sizeof *surface, error);
    if (!surface) {
        return false;
    }
    sample_surface(surface, tile, parent, painting);
    choose_quads(tile, parent, surface, painting->landscape);
    weald_tile_mesh *mesh = &tile->mesh;
    size_t side = mesh->quads + 1;
    size_t skirts = 8 * side;
    bool has_room = weald_list_reserve(&mesh->vertices, side * side + 4 * skirts, error) &&
                    weald_list_reserve(&mesh->indices, 6 * (side * side + skirts), error);
    if (has_room) {
        size_t stride = FINEST / mesh->quads;
        for (size_t i = 0; i < side * side; i++) {
            mesh->vertices.items[mesh->vertices.count++] =
                surface->at[i / side * stride][i % side * stride];
            mesh->fingerprint = weald_hash_number(mesh->fingerprint, mesh->vertices.items[i].z);
        }
        mesh->parent_fingerprint = parent ? parent->mesh.fingerprint : 0;
        add_faces(tile, parent, painting->landscape);
    }
    free(surface);
    return has_room;
}

bool weald_tile_mesh_follow(weald_tile *tile, const weald_tile *parent, float base) {
    weald_tile_mesh *mesh = &tile->mesh;
    if (mesh->parent_fingerprint == parent->mesh.fingerprint) {
        return false;
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        weald_tile_vertex *vertex = &mesh->vertices.items[i];
        if (vertex->z <= base + 0.01F) {
            continue; /* The foot of a wall. */
        }
        double x = tile->x + tile->size * vertex->place.x,
               y = tile->y + tile->size * vertex->place.y;
        float depth = weald_tile_mesh_height(tile, x, y) - vertex->z; /* Of a skirt's hem. */
        vertex->parent_z = weald_tile_mesh_height(parent, x, y) - depth;
    }
    mesh->parent_fingerprint = parent->mesh.fingerprint;
    return true;
}

void weald_tile_mesh_free(weald_tile_mesh *mesh) {
    free(mesh->vertices.items);
    free(mesh->indices.items);
    *mesh = (weald_tile_mesh){0};
}

/* How far the ground may lie under the drawn surface. */
static float hidden_depth(const weald_tile *tile, const weald_landscape *landscape) {
    return tile->mesh.error +
           (weald_tile_has_canopy(tile, landscape) ? landscape->prototypes.ceiling : 0);
}

void weald_tile_mesh_range(const weald_tile *tile, weald_region region,
                           const weald_landscape *landscape, float *low, float *high) {
    const weald_tile_mesh *mesh = &tile->mesh;
    double step = tile->size / mesh->quads;
    *low = INFINITY;
    *high = -INFINITY;
    for (int row = (int)((region.y0 - tile->y) / step);
         row <= mesh->quads && tile->y + (row - 1) * step < region.y1; row++) {
        for (int column = (int)((region.x0 - tile->x) / step);
             column <= mesh->quads && tile->x + (column - 1) * step < region.x1; column++) {
            *low = glm_min(*low, vertex_at(mesh, column, row)->z);
            *high = glm_max(*high, vertex_at(mesh, column, row)->z);
        }
    }
    *low = glm_max(*low - hidden_depth(tile, landscape), tile->low);
    *high = glm_min(*high + mesh->error, tile->high);
}

static void add_occluder(const weald_tile *tile, const weald_tile_vertex *first, int stride,
                         int count, const double heights[2], weald_canvas *canvas) {
    const weald_tile_vertex *last = first + (ptrdiff_t)stride * count;
    float sag = 0;
    for (int i = 1; i < count; i++) {
        sag = glm_max(sag, weald_mix(first->z, last->z, (float)i / (float)count) -
                               first[(ptrdiff_t)stride * i].z);
    }
    double corners[4][3];
    for (int i = 0; i < 4; i++) {
        const weald_tile_vertex *end = i == 0 || i == 3 ? first : last;
        corners[i][0] = tile->x + tile->size * end->place.x;
        corners[i][1] = tile->y + tile->size * end->place.y;
        corners[i][2] = i < 2 ? heights[0] : fmax(end->z - sag - heights[1], heights[0]);
    }
    weald_canvas_occluder(canvas, (const double(*)[3])corners);
}

void weald_tile_mesh_occlude(const weald_tile *tile, const weald_landscape *landscape,
                             weald_canvas *canvas) {
    const int fins_per_line = 2;
    const weald_tile_mesh *mesh = &tile->mesh;
    /* The floor, and the depth under the surface: while it turns into its parent's it may sink. */
    const double heights[2] = {landscape->ground.base, 2 * mesh->error};
    int length = mesh->quads / fins_per_line;
    for (int line = mesh->quads / 4; line < mesh->quads; line += mesh->quads / 2) {
        for (int start = 0; start < mesh->quads; start += length) {
            add_occluder(tile, vertex_at(mesh, start, line), 1, length, heights, canvas);
            add_occluder(tile, vertex_at(mesh, line, start), mesh->quads + 1, length, heights,
                         canvas);
        }
    }
}
