/* A new cell is the mean of the old ones over its own ground, or over one old cell's if that is
 * more. So coarser cells alias nothing, and finer ones are bilinear. */
#include "terrain/cut.h"

#include "core/memory.h"
#include "gis/warp.h"

#include <string.h>

static const double SLIVER = 1e-6; /* Of a cell: no more than rounding. */

static bool is_empty(weald_region region) {
    return !(region.x0 < region.x1 && region.y0 < region.y1);
}

static int first_touched(double cells, int count) {
    return (int)fmin(fmax(floor(cells + SLIVER), 0), count);
}

static int last_touched_end(double cells, int count) {
    return (int)fmin(fmax(ceil(cells - SLIVER), 0), count);
}

bool weald_crop_shape(weald_terrain *terrain, weald_region crop, weald_window *window,
                      weald_error *error) {
    weald_grid *grid = &terrain->heights;
    weald_region whole = weald_grid_region(grid);
    crop = is_empty(crop) ? (weald_region){0, 0, INFINITY, INFINITY} : crop;
    int west = first_touched(crop.x0 / grid->dx, grid->columns);
    int east = last_touched_end(crop.x1 / grid->dx, grid->columns);
    int south = first_touched(crop.y0 / grid->dy, grid->rows);
    int north = last_touched_end(crop.y1 / grid->dy, grid->rows);
    if (west >= east || south >= north) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "--crop lies outside the terrain, which is 0,0,%.10g,%.10g; give metres "
                          "from its south-west corner",
                          whole.x1, whole.y1);
    }
    *window = (weald_window){west, grid->rows - north, east - west, north - south};
    terrain->kept = (weald_region){(double)west / grid->columns, (double)south / grid->rows,
                                   (double)east / grid->columns, (double)north / grid->rows};
    double *transform = terrain->georeference.transform;
    transform[0] += window->column * transform[1];
    transform[3] += window->row * transform[5];
    grid->columns = window->columns;
    grid->rows = window->rows;
    return true;
}

/* The stretch of old cells that a new one is the mean of. */
typedef struct {
    double from, to;
} footprint;

static footprint footprint_of(int index, int count, int old_count) {
    double ratio = (double)old_count / count;
    double middle = (index + 0.5) * ratio;
    double half = fmax(ratio, 1) / 2;
    return (footprint){fmax(middle - half, 0), fmin(middle + half, old_count)};
}

static double overlap(footprint stretch, int cell) {
    return fmin(stretch.to, cell + 1) - fmax(stretch.from, cell);
}

typedef struct {
    double total, present; /* Of the heights, and of the ground that has any. */
} sum;

typedef struct {
    weald_grid old, *grid;
    const weald_rows *rows;
    float *old_row;
    sum *narrowed[2]; /* The last even and odd rows, summed into the new columns. */
    sum *sums;
    int rows_read;
} resampler;

static bool narrow_next_row(resampler *self, weald_error *error) {
    if (!self->rows->read(self->rows->user, self->rows_read, self->old_row, error)) {
        return false;
    }
    sum *sums = self->narrowed[self->rows_read++ % 2];
    for (int column = 0; column < self->grid->columns; column++) {
        footprint stretch = footprint_of(column, self->grid->columns, self->old.columns);
        sums[column] = (sum){0};
        for (int old = (int)stretch.from; old < stretch.to; old++) {
            if (!isnan(self->old_row[old])) {
                double share = overlap(stretch, old) / (stretch.to - stretch.from);
                sums[column].total += share * self->old_row[old];
                sums[column].present += share;
            }
        }
    }
    return true;
}

/* A cell is missing if more than half of its ground is. */
static bool resample_row(resampler *self, int row, float *values, weald_error *error) {
    int columns = self->grid->columns;
    footprint stretch = footprint_of(row, self->grid->rows, self->old.rows);
    memset(self->sums, 0, columns * sizeof(sum));
    for (int old = (int)(stretch.from + SLIVER); old < stretch.to - SLIVER; old++) {
        if (old == self->rows_read && !narrow_next_row(self, error)) {
            return false;
        }
        double share = overlap(stretch, old) / (stretch.to - stretch.from);
        for (int column = 0; column < columns; column++) {
            self->sums[column].total += share * self->narrowed[old % 2][column].total;
            self->sums[column].present += share * self->narrowed[old % 2][column].present;
        }
    }
    for (int column = 0; column < columns; column++) {
        sum found = self->sums[column];
        values[column] = found.present > 0.5 - SLIVER ? (float)(found.total / found.present) : NAN;
    }
    return true;
}

static bool reshape(weald_terrain *terrain, double cell_size, weald_error *error) {
    weald_grid *grid = &terrain->heights;
    weald_region extent = weald_grid_region(grid);
    bool keeps_cells = !(cell_size > 0);
    double columns =
        keeps_cells ? grid->columns : fmin(fmax(round(extent.x1 / cell_size), 1), 1e15);
    double rows = keeps_cells ? grid->rows : fmin(fmax(round(extent.y1 / cell_size), 1), 1e15);
    if (!weald_terrain_check_size((int64_t)columns, (int64_t)rows, error)) {
        return false;
    }
    double widening = grid->columns / columns;
    double lengthening = grid->rows / rows;
    terrain->georeference.transform[1] *= widening;
    terrain->georeference.transform[5] *= lengthening;
    weald_grid shape = {(int)columns, (int)rows, grid->dx * widening, grid->dy * lengthening, NULL};
    return weald_grid_create(grid, &shape, error);
}

bool weald_fill_from_rows(weald_terrain *terrain, const weald_rows *rows, double cell_size,
                          const weald_context *context, weald_error *error) {
    weald_grid *grid = &terrain->heights;
    resampler self = {.old = *grid, .grid = grid, .rows = rows};
    if (!reshape(terrain, cell_size, error)) {
        return false;
    }
    bool keeps_cells = grid->columns == self.old.columns && grid->rows == self.old.rows;
    self.old_row = weald_allocate(self.old.columns, sizeof(float), error);
    self.sums = weald_allocate(3 * (size_t)grid->columns, sizeof(sum), error);
    bool going = self.old_row && self.sums;
    for (int i = 0; going && i < 2; i++) {
        self.narrowed[i] = self.sums + (i + 1) * grid->columns;
    }
    for (int row = 0; going && row < grid->rows; row++) {
        float *values = weald_grid_at(grid, 0, rows->south_first ? grid->rows - 1 - row : row);
        going = (keeps_cells ? rows->read(rows->user, row, values, error)
                             : resample_row(&self, row, values, error)) &&
                weald_progress(context, "reading", (row + 1.0) / grid->rows, error);
    }
    free(self.old_row);
    free(self.sums);
    return going;
}

typedef struct {
    weald_grid whole;
    weald_window window;
} grid_part;

static bool copy_row(void *user, int row, float *values, weald_error *error) {
    (void)error;
    const grid_part *part = user;
    memcpy(values, weald_grid_at(&part->whole, part->window.column, part->window.row + row),
           part->window.columns * sizeof(float));
    return true;
}

/* Redraws a terrain whose cells are rotated or mirrored on cells that are neither. */
static bool turn_north_up(weald_terrain *terrain, weald_error *error) {
    weald_grid old = terrain->heights;
    weald_georeference turned = terrain->georeference;
    const double *t = turned.transform;
    double cell[2];
    double centre[2];
    weald_georeference_cell(&turned, cell);
    weald_georeference_apply(&turned, old.columns / 2.0, old.rows / 2.0, centre);
    double columns = ceil((fabs(t[1]) * old.columns + fabs(t[2]) * old.rows) / cell[0] - SLIVER);
    double rows = ceil((fabs(t[4]) * old.columns + fabs(t[5]) * old.rows) / cell[1] - SLIVER);
    if (!weald_terrain_check_size((int64_t)fmin(columns, 1e9), (int64_t)fmin(rows, 1e9), error)) {
        return false;
    }
    terrain->georeference = (weald_georeference){true,
                                                 {centre[0] - columns * cell[0] / 2, cell[0], 0,
                                                  centre[1] + rows * cell[1] / 2, 0, -cell[1]},
                                                 turned.system};
    weald_grid shape = {(int)columns, (int)rows, old.dx, old.dy, NULL};
    bool warped =
        weald_grid_create(&terrain->heights, &shape, error) &&
        weald_warp((weald_placed_grid){&old, &turned},
                   (weald_placed_grid){&terrain->heights, &terrain->georeference}, false, error);
    weald_grid_free(&old);
    return warped;
}

bool weald_terrain_cut(weald_terrain *terrain, const weald_terrain_options *options,
                       const weald_context *context, weald_error *error) {
    if (terrain->georeference.known && !weald_georeference_is_upright(&terrain->georeference) &&
        !turn_north_up(terrain, error)) {
        return false;
    }
    if (is_empty(options->crop) && !(options->resample > 0)) {
        return true;
    }
    grid_part part = {.whole = terrain->heights};
    terrain->heights.values = NULL;
    bool cut = weald_crop_shape(terrain, options->crop, &part.window, error) &&
               weald_fill_from_rows(terrain, &(weald_rows){copy_row, &part, false},
                                    options->resample, context, error);
    weald_grid_free(&part.whole);
    return cut;
}
