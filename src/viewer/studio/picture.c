/* The studio's picture files. */
#include "viewer/studio/studio.h"

#include "render/display.h"
#include "viewer/studio/backdrop.h"

enum { SAMPLES_A_SIDE = 3 };

/* A long lens draws a row's last tree as upright as its middle one. */
static const double LONG_LENS = 24 * GLM_PI / 180;

static weald_view view_of(const studio_options *options, const studio_row *row) {
    weald_view lens = orbit_view(&(orbit_camera){0}, options->size[0], options->size[1]);
    if (options->camera.framing == STUDIO_WHOLE) {
        lens.field = LONG_LENS;
    }
    orbit_camera orbit = studio_aim(&options->camera, row, &lens);
    weald_view view = orbit_view(&orbit, lens.width, lens.height);
    view.field = lens.field;
    return view;
}

/* Frees the row, which must not outlive the backdrop that has drawn it. */
static bool render_row(const studio_model *subject, studio_row *row, const weald_view *view,
                       const char *path, weald_error *error) {
    int samples = framebuffer_samples(view->width, view->height, SAMPLES_A_SIDE);
    framebuffer target = {0};
    studio_backdrop *backdrop = studio_backdrop_create(error);
    bool saved = backdrop && studio_backdrop_use_materials(backdrop, subject, error) &&
                 studio_backdrop_draw(backdrop, row, view, samples, &target, error) &&
                 framebuffer_save(&target, samples, path, error);
    framebuffer_free(&target);
    studio_row_free(row);
    studio_backdrop_free(backdrop);
    return saved;
}

bool studio_save_picture(const studio_options *options, const char *path, studio_counts *counts,
                         const weald_context *context, weald_error *error) {
    studio_model *subject = studio_model_load(options->model_path, context, error);
    studio_row row = {0};
    display screen;
    bool saved = subject && studio_row_create(&row, subject, &options->request, error) &&
                 display_open_offscreen(&screen, error);
    if (saved) {
        *counts = studio_row_count(&row);
        weald_view view = view_of(options, &row);
        saved = render_row(subject, &row, &view, path, error);
        display_close(&screen);
    }
    studio_row_free(&row);
    studio_model_free(subject);
    return saved;
}
