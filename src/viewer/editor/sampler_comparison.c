#include "viewer/editor/sampler_comparison.h"

#include "platform/clock.h"

/* ---- The ground in view ---- */

enum { RAYS_A_SIDE = 9, RAYS = RAYS_A_SIDE * RAYS_A_SIDE };

/* Where a lattice of rays through the picture meets the ground; returns how many do. */
static int cast_rays(const weald_view *view, const weald_ground *ground, double *east,
                     double *north) {
    weald_lens lens = weald_lens_of(view);
    int hits = 0;
    for (int row = 0; row < RAYS_A_SIDE; row++) {
        for (int column = 0; column < RAYS_A_SIDE; column++) {
            double way[3];
            weald_lens_ray(&lens, view->width * column / (RAYS_A_SIDE - 1.0),
                           view->height * row / (RAYS_A_SIDE - 1.0), way);
            vec3s ray =
                glms_vec3_normalize(weald_vec3((float)way[0], (float)way[1], (float)way[2]));
            double reach = weald_ground_probe(ground, view->eye, ray);
            if (isfinite(reach)) {
                east[hits] = view->eye[0] + ray.x * reach;
                north[hits++] = view->eye[1] + ray.y * reach;
            }
        }
    }
    return hits;
}

static int by_value(const void *first, const void *second) {
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

typedef struct {
    double from, to;
} ground_span;

/* Of that length at most, as near to being centred on `middle` as `bounds` allows. */
static ground_span span_within(ground_span bounds, double middle, double length) {
    double from = fmax(fmin(round(middle - length / 2), bounds.to - length), bounds.from);
    return (ground_span){from, fmin(from + length, bounds.to)};
}

/* Along one axis. It is centred on the median, so that from the ground it keeps to the trees near
 * by, and not to the mountains that show between them. */
static ground_span span_seen(double *places, int count, ground_span bounds) {
    const double shortest = 100; /* Metres: fewer disks than that would time only noise. */
    qsort(places, count, sizeof *places, by_value);
    ground_span seen = {places[0], places[count - 1]};
    ground_span part = span_within(seen, places[count / 2], SAMPLER_COMPARISON_LONGEST_SIDE);
    return span_within(bounds, (part.from + part.to) / 2,
                       fmax(round(part.to - part.from), shortest));
}

weald_region sampler_comparison_ground(const weald_view *view, const weald_ground *ground,
                                       weald_region region) {
    /* With only sky in view, it is the ground under the eye. */
    double east[RAYS] = {view->eye[0]}, north[RAYS] = {view->eye[1]};
    int count = weald_max(cast_rays(view, ground, east, north), 1);
    weald_region bounds = weald_region_overlap(region, ground->region);
    ground_span across = span_seen(east, count, (ground_span){bounds.x0, bounds.x1});
    ground_span along = span_seen(north, count, (ground_span){bounds.y0, bounds.y1});
    return (weald_region){across.from, along.from, across.to, along.to};
}

/* ---- The runs ---- */

static bool try_sampler(void *user, const world *subject, const weald_context *context,
                        weald_error *error) {
    sampler_comparison *self = user;
    double start = weald_seconds();
    self->pending.is_known = weald_sampler_trial_run(&self->pending.grown, subject->forest,
                                                     self->sampler, self->region, context, error);
    self->pending.seconds = weald_seconds() - start;
    return self->pending.is_known;
}

static void run_sampler(sampler_comparison *self, weald_sampler sampler) {
    self->sampler = sampler;
    background_job_start(&self->job, try_sampler, self, self->subject, 1, &self->fault);
}

void sampler_comparison_start(sampler_comparison *self, world *subject, weald_region region) {
    sampler_comparison_free(self);
    *self = (sampler_comparison){.subject = world_hold(subject), .region = region};
    run_sampler(self, WEALD_SAMPLER_CELL);
}

void sampler_comparison_update(sampler_comparison *self) {
    if (!background_job_ends(&self->job, 0)) {
        return;
    }
    if (!self->job.succeeded) {
        self->fault = self->job.error;
        return;
    }
    self->results[self->sampler] = self->pending;
    if (self->sampler != WEALD_SAMPLER_NAIVE) {
        run_sampler(self, self->sampler == WEALD_SAMPLER_CELL ? WEALD_SAMPLER_EXACT
                                                              : WEALD_SAMPLER_NAIVE);
    }
}

bool sampler_comparison_is_of(const sampler_comparison *self, const world *shown) {
    return self->subject && self->subject->maps == shown->maps &&
           self->subject->source.scene.seed == shown->source.scene.seed &&
           draft_has_same_table(&self->subject->source, &shown->source);
}

void sampler_comparison_free(sampler_comparison *self) {
    background_job_stop(&self->job);
    world_release(self->subject);
}
