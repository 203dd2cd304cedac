#include "viewer/overlay.h"

#include "figures/painter.h"
#include "figures/relief.h"
#include "forest/density.h"

enum { LEAST_SIDE = 512, DISKS_SIDE = 1536, GREATEST_SIDE = 2048 }; /* Pixels. */

const char *overlay_name(int kind) {
    static const char *const names[OVERLAY_MAPS] = {"forest", "disks", "density"};
    return kind < OVERLAY_MAPS ? names[kind] : weald_map_name(kind - OVERLAY_MAPS);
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

static bool paint(void *user, const world *subject, const weald_context *context,
                  weald_error *error) {
    overlay_image *image = user;
    if (image->choice.kind == OVERLAY_DISKS) {
        return paint_plan(image, subject, context, error);
    }
    const weald_grid *heights = &subject->terrain->heights;
    bool is_map = image->choice.kind >= OVERLAY_MAPS;
    weald_map map = is_map ? image->choice.kind - OVERLAY_MAPS : 0;
    weald_grid density = {0};
    image->scale = is_map ? weald_map_scale(subject->maps, map) : weald_density_scale();
    weald_overlay drape = {.grid = is_map ? &subject->maps->grids[map] : &density,
                           .scale = image->scale,
                           .shading = 0.5F,
                           .water = !is_map};
    bool painted =
        (is_map ||
         weald_forest_density(subject->forest, image->choice.species, &density, context, error)) &&
        weald_image_create(&image->picture,
                           weald_clamp(heights->columns, LEAST_SIDE, GREATEST_SIDE),
                           weald_clamp(heights->rows, LEAST_SIDE, GREATEST_SIDE), error) &&
        weald_paint_overlay(&image->picture, subject->maps, weald_grid_region(heights), &drape,
                            context, error);
    weald_grid_free(&density);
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
