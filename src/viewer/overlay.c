#include "viewer/overlay.h"

#include "figures/painter.h"
#include "figures/relief.h"
#include "forest/density.h"

enum { LEAST_SIDE = 512, DISKS_SIDE = 1536, GREATEST_SIDE = 2048 }; /* Pixels. */

int overlay_kind_count(const weald_table *table) {
    int layers[WEALD_LAYER_LIMIT];
    return OVERLAY_LAYERS + weald_layers_beyond_maps(&table->layers, layers);
}

static int layer_of(const weald_table *table, int kind) {
    int layers[WEALD_LAYER_LIMIT];
    weald_layers_beyond_maps(&table->layers, layers);
    return layers[kind - OVERLAY_LAYERS];
}

const char *overlay_name(const weald_table *table, int kind) {
    static const char *const names[OVERLAY_MAPS] = {"forest", "disks", "density"};
    return kind < OVERLAY_MAPS     ? names[kind]
           : kind < OVERLAY_LAYERS ? weald_map_name(kind - OVERLAY_MAPS)
                                   : table->layers.items[layer_of(table, kind)]->name;
}

const char *overlay_unit(const weald_table *table, int kind) {
    return kind < OVERLAY_LAYERS ? weald_map_unit(kind - OVERLAY_MAPS)
                                 : table->layers.items[layer_of(table, kind)]->unit;
}

static double start_of_span(double middle, double side, double whole) {
    double step = side / 4;
    return fmax(fmin(step * round(middle / step) - side / 2, whole - side), 0);
}

weald_region overlay_disk_region(const weald_maps *maps, double x, double y, double distance) {
    const double least = 256, greatest = 4096; /* Metres. */
    weald_region whole = weald_grid_region(&maps->terrain->heights);
    double side = fmin(exp2(ceil(log2(fmax(2.5 * distance, least)))), greatest);
    double west = start_of_span(x, side, whole.x1);
    double south = start_of_span(y, side, whole.y1);
    return (weald_region){west, south, fmin(west + side, whole.x1), fmin(south + side, whole.y1)};
}

typedef struct {
    overlay_image *image;
    const draft *source;
} disk_painting;

static bool paint_disks(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    (void)error;
    const disk_painting *job = user;
    overlay_image *image = job->image;
    weald_region region = image->choice.region;
    double scale = image->picture.width / (region.x1 - region.x0);
    for (const weald_plant *plant = plants; plant < plants + count; plant++) {
        weald_paint_disc(&image->picture, (float)((plant->x - region.x0) * scale),
                         (float)((region.y1 - plant->y) * scale), (float)(plant->radius * scale),
                         draft_color(job->source, plant->species));
    }
    return true;
}

static bool paint_plan(overlay_image *image, const world *subject, const weald_context *context,
                       weald_error *error) {
    weald_region region = image->choice.region;
    double width = region.x1 - region.x0, height = region.y1 - region.y0;
    double scale = DISKS_SIDE / fmax(width, height);
    return weald_image_create(&image->picture, (int)fmax(round(width * scale), 1),
                              (int)fmax(round(height * scale), 1), error) &&
           weald_paint_relief(&image->picture, subject->maps, region, context, error) &&
           weald_forest_plant(subject->forest, region, paint_disks,
                              &(disk_painting){image, &subject->source}, context, error);
}

static weald_scale scale_of_layer(const weald_grid *values) {
    weald_grid_range range = weald_grid_measure(values);
    float low = isnan(range.least) ? 0 : range.least;
    float high = range.greatest > low ? range.greatest : low + fmaxf(1, fabsf(low) / 100);
    return (weald_scale){WEALD_RAMP_HEAT, low, high, false};
}

/* Gives `drape` its values and scale. Values that must be computed go in `computed`. */
static bool find_values(overlay_choice choice, const world *subject, weald_overlay *drape,
                        weald_grid *computed, const weald_context *context, weald_error *error) {
    drape->grid = computed;
    if (choice.kind == OVERLAY_DENSITY) {
        drape->scale = weald_density_scale();
        drape->water = true;
        return weald_forest_density(subject->forest, choice.species, computed, context, error);
    }
    if (choice.kind < OVERLAY_LAYERS) {
        drape->grid = &subject->maps->grids[choice.kind - OVERLAY_MAPS];
        drape->scale = weald_map_scale(subject->maps, choice.kind - OVERLAY_MAPS);
        return true;
    }
    weald_layer_view view;
    if (!weald_habitats_layer(weald_forest_habitats(subject->forest),
                              layer_of(world_table(subject), choice.kind), &view, error) ||
        !weald_layer_rasterize(&view, computed, context, error)) {
        return false;
    }
    drape->scale = scale_of_layer(computed);
    return true;
}

static bool paint(void *user, const world *subject, const weald_context *context,
                  weald_error *error) {
    overlay_image *image = user;
    if (image->choice.kind == OVERLAY_DISKS) {
        return paint_plan(image, subject, context, error);
    }
    const weald_grid *heights = &subject->terrain->heights;
    weald_grid computed = {0};
    weald_overlay drape = {.shading = 0.5F};
    bool painted = find_values(image->choice, subject, &drape, &computed, context, error) &&
                   weald_image_create(
                       &image->picture, weald_clamp(heights->columns, LEAST_SIDE, GREATEST_SIDE),
                       weald_clamp(heights->rows, LEAST_SIDE, GREATEST_SIDE), error) &&
                   weald_paint_overlay(&image->picture, subject->maps, weald_grid_region(heights),
                                       &drape, context, error);
    image->scale = drape.scale;
    weald_grid_free(&computed);
    return painted;
}

static bool is_wanted(const overlay *self, overlay_choice wanted, const world *shown) {
    overlay_choice asked = self->pending.choice;
    weald_region a = asked.region, b = wanted.region;
    switch (asked.kind == wanted.kind ? wanted.kind : -1) {
    case -1: return false;
    case OVERLAY_NONE: return true;
    case OVERLAY_DENSITY: return self->subject == shown && asked.species == wanted.species;
    case OVERLAY_DISKS:
        return self->subject == shown && a.x0 == b.x0 && a.y0 == b.y0 && a.x1 == b.x1 &&
               a.y1 == b.y1;
    default: return self->subject && self->subject->maps == shown->maps;
    }
}

static void show_pending(overlay *self) {
    weald_image_free(&self->image.picture);
    self->image = self->pending;
    self->pending.picture = (weald_image){0};
}

static bool collect_job(overlay *self, double patience, weald_error *error) {
    if (!background_job_ends(&self->job, patience)) {
        return false;
    }
    if (!self->job.succeeded) {
        weald_image_free(&self->pending.picture);
        if (self->job.error.kind == WEALD_ERROR_CANCELLED) {
            self->pending.choice.kind = -1; /* So that it is painted if it is wanted again. */
            return false;
        }
        *error = self->job.error;
    }
    show_pending(self);
    return true;
}

bool overlay_update(overlay *self, overlay_choice wanted, world *shown, int threads,
                    double patience, weald_error *error) {
    if (background_job_is_running(&self->job) && !is_wanted(self, wanted, shown)) {
        background_job_cancel(&self->job);
    }
    bool has_changed = collect_job(self, 0, error);
    if (background_job_is_running(&self->job) || is_wanted(self, wanted, shown)) {
        return has_changed;
    }
    world_release(self->subject);
    self->subject = wanted.kind == OVERLAY_NONE ? NULL : world_hold(shown);
    self->pending = (overlay_image){.choice = wanted};
    if (!self->subject ||
        !background_job_start(&self->job, paint, &self->pending, shown, threads, error)) {
        show_pending(self);
        return true;
    }
    return collect_job(self, patience, error) || has_changed;
}

void overlay_free(overlay *self) {
    background_job_stop(&self->job);
    world_release(self->subject);
    weald_image_free(&self->image.picture);
    weald_image_free(&self->pending.picture);
}
