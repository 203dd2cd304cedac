#include "scene/ground_prototype.h"

#include "scene/soil_picture.h"

enum { MOST_VERTICES = 1100000, MOST_TEXELS = 2048 /* A side. */ };

static const double WIDEST_STEP = 8;      /* Metres; over more, triangles stray from the ground. */
static const double FINEST_TEXEL = 0.125; /* Metres. */

/* One falls on `centre`, and the others `step` apart; none crowds an end. */
static weald_ticks ticks_over(double low, double high, double centre, double step) {
    const double clearance = 0.01; /* Steps. */
    double first = ceil((low - centre) / step + clearance);
    double last = floor((high - centre) / step - clearance);
    return (weald_ticks){low, high, centre + first * step, step,
                         2 + (int)glm_clamp((float)(last - first + 1), 0, MOST_VERTICES)};
}

static double tick_at(const weald_ticks *ticks, int index) {
    if (index == 0) {
        return ticks->low;
    }
    return index == ticks->count - 1 ? ticks->high : ticks->second + (index - 1) * ticks->step;
}

/* The tick before a place, and how far that is on to the next. */
static int tick_before(const weald_ticks *ticks, double place, float *share) {
    int index =
        weald_clamp(weald_floor((place - ticks->second) / ticks->step) + 1, 0, ticks->count - 2);
    double from = tick_at(ticks, index);
    *share = (float)((place - from) / (tick_at(ticks, index + 1) - from));
    return index;
}

weald_ground_lattice weald_ground_lattice_over(const weald_ground *ground, weald_region region) {
    const weald_grid *grid = &ground->heights;
    double parts = ceil(fmin(fmax(grid->dx, grid->dy) / WIDEST_STEP, 64)); /* Steps to a cell, */
    double stride = 1;                                                     /* or cells to a step. */
    for (;;) {
        weald_ground_lattice lattice = {
            ground, ticks_over(region.x0, region.x1, grid->dx / 2, grid->dx * stride / parts),
            ticks_over(region.y0, region.y1, grid->dy / 2, grid->dy * stride / parts), stride > 1};
        if ((size_t)lattice.east.count * lattice.north.count <= MOST_VERTICES) {
            return lattice;
        }
        stride += parts == 1;
        parts -= parts > 1;
    }
}

static float height_at(const weald_ground_lattice *lattice, int column, int row) {
    return weald_ground_level(lattice->ground, tick_at(&lattice->east, column),
                              tick_at(&lattice->north, row));
}

/* Each square is split from its south-west corner to its north-east one. */
float weald_ground_lattice_height(const weald_ground_lattice *lattice, double x, double y) {
    float east;
    float north;
    int column = tick_before(&lattice->east, x, &east);
    int row = tick_before(&lattice->north, y, &north);
    float first = height_at(lattice, column, row);
    float middle = height_at(lattice, column + (east > north), row + !(east > north));
    float last = height_at(lattice, column + 1, row + 1);
    return first + fmaxf(east, north) * (middle - first) + fminf(east, north) * (last - middle);
}

static weald_vertex vertex_at(const weald_ground_lattice *lattice, int column, int row) {
    const weald_ticks *east = &lattice->east;
    const weald_ticks *north = &lattice->north;
    double x = tick_at(east, column);
    double y = tick_at(north, row);
    float z = height_at(lattice, column, row);
    bool is_water = z > weald_grid_sample(&lattice->ground->heights, x, y);
    vec2s gradient =
        is_water ? glms_vec2_zero() : weald_ground_gradient(lattice->ground, x, y, 2 * east->step);
    return (weald_vertex){
        .position = weald_vec3((float)x, z, (float)-y),
        .normal = glms_vec3_normalize(weald_vec3(-gradient.x, 1, gradient.y)),
        .uv = {{(float)((x - east->low) / (east->high - east->low)),
                (float)((north->high - y) / (north->high - north->low))}},
    };
}

static bool build_mesh(weald_mesh *mesh, const weald_ground_lattice *lattice, weald_error *error) {
    int columns = lattice->east.count;
    size_t count = (size_t)columns * lattice->north.count;
    if (!weald_list_reserve(&mesh->vertices, count, error) ||
        !weald_list_reserve(&mesh->indices, 6 * count, error)) {
        return false;
    }
    const uint32_t square[] = {columns + 1, columns, 0,
                               columns + 1, 0,       1}; /* Back from its last. */
    for (uint32_t i = 0; i < count; i++) {
        int column = (int)i % columns;
        int row = (int)i / columns;
        mesh->vertices.items[mesh->vertices.count++] = vertex_at(lattice, column, row);
        for (int corner = 0; column > 0 && row > 0 && corner < WEALD_COUNT(square); corner++) {
            mesh->indices.items[mesh->indices.count++] = i - square[corner];
        }
    }
    return true;
}

/* Texels are square, so the picture is stretched over the region by half of one at most. */
static bool add_soil(weald_asset *asset, const weald_ground_lattice *lattice,
                     const weald_forest *forest, const weald_model_library *library,
                     const weald_context *context, weald_error *error) {
    double width = lattice->east.high - lattice->east.low;
    double depth = lattice->north.high - lattice->north.low;
    double spacing = fmax(fmax(width, depth) / MOST_TEXELS, FINEST_TEXEL);
    const weald_material soil = {.name = {"soil"}, .kind = WEALD_MATERIAL_GROUND};
    const weald_soil_picture picture = {
        .image = weald_asset_add_material(asset, soil, weald_max((int)lround(width / spacing), 1),
                                          weald_max((int)lround(depth / spacing), 1), error),
        .x = lattice->east.low + fmin(spacing, width) / 2,
        .y = lattice->north.low + fmin(spacing, depth) / 2,
        .spacing = spacing,
    };
    return picture.image &&
           weald_soil_picture_paint(&picture, lattice->ground, forest, library, context, error);
}

bool weald_ground_prototype_add(weald_asset *asset, const weald_ground_lattice *lattice,
                                const weald_forest *forest, const weald_model_library *library,
                                const weald_context *context, weald_error *error) {
    weald_prototype *terrain = weald_asset_add_prototype(asset, NULL, error);
    weald_level *level =
        terrain ? weald_prototype_add_level(terrain, (weald_label){"terrain"}, error) : NULL;
    weald_mesh mesh = {0};
    bool added =
        level && build_mesh(&mesh, lattice, error) &&
        weald_level_add_piece(level, "ground", &mesh, (int)asset->materials.count, error) &&
        add_soil(asset, lattice, forest, library, context, error);
    weald_mesh_free(&mesh);
    return added;
}
