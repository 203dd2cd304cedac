/* The window that lies on the terrain is read row by row, turned into amounts, averaged if it is
 * finer than is needed, and then redrawn on the terrain unless it already fits. */
#include "species/mask.h"

#include "core/memory.h"
#include "gis/warp.h"
#include "species/mask_layout.h"
#include "species/mask_values.h"

typedef struct {
    weald_grid *mask;
    const char *path;
    const weald_mask_classes *classes;
    const weald_terrain *terrain;
    const weald_context *context;

    const weald_raster *raster;
    weald_mask_layout layout;
    weald_mask_survey survey;
    float *opacities; /* A row of the window. */
} mask_loader;

static bool read_amounts(void *user, int row, float *values, weald_error *error) {
    mask_loader *self = user;
    weald_window window = self->layout.window;
    weald_run run = {window.column, window.row + row, window.columns};
    if (!self->raster->read(self->raster->source, run, values, self->opacities, error)) {
        return false;
    }
    weald_mask_survey_add(&self->survey, values, run.count);
    for (int i = 0; i < run.count; i++) {
        float amount = self->classes->count
                           ? (float)weald_mask_classes_hold(self->classes, values[i])
                           : values[i];
        values[i] = isnan(amount) ? 0 : amount * self->opacities[i];
    }
    return true;
}

/* The cell size of `part` is in the file's cells. Free it whether or not this succeeds. */
static bool read_window(mask_loader *self, weald_grid *part, weald_error *error) {
    weald_window window = self->layout.window;
    weald_terrain rows = {.heights = {window.columns, window.rows, 1, 1, NULL}};
    self->opacities = weald_allocate(window.columns, sizeof(float), error);
    bool read =
        self->opacities && weald_fill_from_rows(&rows, &(weald_rows){read_amounts, self, false},
                                                self->layout.reduction, self->context, error);
    free(self->opacities);
    *part = rows.heights;
    return read;
}

/* The full value is the whole file's, so that a mask means the same on any part of a terrain. */
static bool scale_amounts(mask_loader *self, weald_grid *part, weald_error *error) {
    const weald_raster *raster = self->raster;
    weald_window window = self->layout.window;
    bool is_whole = window.columns == raster->columns && window.rows == raster->rows;
    return self->classes->count ||
           ((is_whole || weald_mask_survey_sample(&self->survey, raster, error)) &&
            weald_mask_scale(part, &self->survey, raster, self->path, self->context, error));
}

/* ---- Redrawing ---- */

static void stretch(const mask_loader *self, const weald_grid *part) {
    weald_grid *mask = self->mask;
    weald_region under = self->layout.under;
    weald_window window = self->layout.window;
    for (int row = 0; row < mask->rows; row++) {
        double down = under.y0 + (row + 0.5) / mask->rows * (under.y1 - under.y0);
        for (int column = 0; column < mask->columns; column++) {
            double across = under.x0 + (column + 0.5) / mask->columns * (under.x1 - under.x0);
            *weald_grid_at(mask, column, row) =
                (self->classes->count ? weald_grid_nearest : weald_grid_sample)(
                    part, across - window.column, window.row + window.rows - down);
        }
    }
}

/* The georeference of cells `dx` by `dy` of the old, from a corner of one of those. */
static weald_georeference regridded(weald_georeference place, int column, int row, double dx,
                                    double dy) {
    double corner[2];
    weald_georeference_apply(&place, column, row, corner);
    const double *old = place.transform;
    return (weald_georeference){
        true,
        {corner[0], old[1] * dx, old[2] * dy, corner[1], old[4] * dx, old[5] * dy},
        place.system};
}

/* Makes the cells that the file does not reach 0, and returns their share of the ground. */
static double clear_uncovered(weald_grid *mask, const weald_grid *heights) {
    size_t ground = 0;
    size_t uncovered = 0;
    int parts = mask->columns / heights->columns;
    for (int row = 0; row < mask->rows; row++) {
        for (int column = 0; column < mask->columns; column++) {
            float *value = weald_grid_at(mask, column, row);
            bool is_ground = !isnan(*weald_grid_at(heights, column / parts, row / parts));
            ground += is_ground;
            uncovered += is_ground && isnan(*value);
            *value = isnan(*value) ? 0 : *value;
        }
    }
    return (double)uncovered / (double)ground;
}

static bool reproject(const mask_loader *self, const weald_grid *part, weald_error *error) {
    const weald_grid *heights = &self->terrain->heights;
    weald_grid *mask = self->mask;
    weald_window window = self->layout.window;
    weald_georeference from =
        regridded(self->layout.place, window.column, window.row, part->dx, part->dy);
    weald_georeference to =
        regridded(self->terrain->georeference, 0, 0, (double)heights->columns / mask->columns,
                  (double)heights->rows / mask->rows);
    if (!weald_warp((weald_placed_grid){part, &from}, (weald_placed_grid){mask, &to},
                    self->classes->count > 0, error)) {
        return false;
    }
    double uncovered = clear_uncovered(mask, heights);
    if (uncovered == 1) {
        return weald_mask_misses(self->raster, self->terrain, error);
    }
    if (uncovered > 0) {
        weald_note(self->context,
                   "%s: it leaves %.3g%% of the ground uncovered, and counts as 0 there",
                   self->path, 100 * uncovered);
    }
    return true;
}

/* Takes the values of `part`, if they can stay as they are. */
static bool lay(const mask_loader *self, weald_grid *part, weald_error *error) {
    if (self->layout.fits) {
        weald_region whole = weald_grid_region(&self->terrain->heights);
        *self->mask = (weald_grid){part->columns, part->rows, whole.x1 / part->columns,
                                   whole.y1 / part->rows, part->values};
        part->values = NULL;
        return true;
    }
    if (!weald_grid_create(self->mask, &self->layout.shape, error)) {
        return false;
    }
    if (self->layout.is_placed) {
        return reproject(self, part, error);
    }
    stretch(self, part);
    return true;
}

/* ---- The whole ---- */

static void note_layout(const mask_loader *self) {
    const weald_raster *raster = self->raster;
    const weald_terrain *terrain = self->terrain;
    const weald_mask_layout *layout = &self->layout;
    bool has_system = raster->georeference.system != NULL;
    bool has_terrains_size =
        raster->columns == terrain->heights.columns && raster->rows == terrain->heights.rows;
    bool is_cropped =
        (layout->under.x1 - layout->under.x0) * (layout->under.y1 - layout->under.y0) <
        (double)raster->columns * raster->rows;
    if (!layout->is_placed && has_system) {
        weald_note(self->context,
                   "%s: the terrain has no georeference, so this is stretched over it", self->path);
    } else if (!layout->is_placed && has_terrains_size && is_cropped) {
        weald_note(self->context,
                   "%s: it has the size of the crop, but is stretched over the uncropped terrain",
                   self->path);
    } else if (layout->is_placed && !layout->fits && has_system == !terrain->georeference.system) {
        weald_note(self->context, "%s: %s has no reference system; assuming that of %s", self->path,
                   has_system ? "the terrain" : "it", has_system ? "this mask" : "the terrain");
    }
    if (layout->reduction > 1) {
        weald_note(self->context,
                   "%s: it is much finer than the terrain, and is averaged to cells of %.3g m",
                   self->path, self->mask->dx);
    }
}

static bool load(void *user, const weald_raster *raster, weald_error *error) {
    mask_loader *self = user;
    self->raster = raster;
    weald_grid part = {0};
    bool loaded = weald_mask_lay_out(&self->layout, raster, self->terrain, error) &&
                  read_window(self, &part, error) && scale_amounts(self, &part, error) &&
                  lay(self, &part, error);
    weald_grid_free(&part);
    if (loaded) {
        note_layout(self);
    }
    if (loaded && weald_grid_measure(self->mask).greatest == 0) {
        weald_mask_note_empty(&self->survey, self->classes, self->path, self->context);
    }
    return loaded;
}

bool weald_mask_load(weald_grid *mask, const char *path, const weald_mask_classes *classes,
                     const weald_terrain *terrain, const weald_context *context,
                     weald_error *error) {
    mask_loader self = {
        .mask = mask, .path = path, .classes = classes, .terrain = terrain, .context = context};
    return weald_raster_visit(path, &(weald_raster_visitor){load, &self, classes->count > 0},
                              context, error);
}
