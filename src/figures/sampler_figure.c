/* A column for each sampler, with its points above their spectrum, and the timings on the right. */
#include "figures/sampler_figure.h"

#include "core/file.h"
#include "core/png.h"
#include "figures/palette.h"
#include "figures/spectrum.h"
#include "figures/timing_plot.h"
#include "scatter/samplers.h"

/* The square that is shown, in metres. The radius is that of the report's fir. */
enum { RADIUS = 6, SIZE = 288 };

enum { SPECTRUM_BINS = 512, SPECTRUM_SEEDS = 32, SPECTRUM_ZOOM = 2 };

/* Pixels. */
enum {
    PANEL = 384,
    GAP = 24,
    POINTS_TOP = 76,
    SPECTRUM_TOP = POINTS_TOP + PANEL + 40,
    PLOT_WIDTH = 560,
    PLOT_LEFT = GAP + WEALD_SAMPLER_COUNT * (PANEL + GAP),
    PAGE_HEIGHT = SPECTRUM_TOP + PANEL + GAP,
};

typedef struct {
    weald_image page;
    weald_text_style text;
} sampler_figure;

static void fill(weald_image *image, uint32_t color) {
    weald_paint_rectangle(image, 0, 0, (float)image->width, (float)image->height, weald_rgb(color));
}

static void paint_points(weald_image *panel, const weald_survivor_list *spots, weald_pixel color) {
    const float scale = (float)PANEL / SIZE;
    weald_pixel tint = {color.red, color.green, color.blue, 90};
    fill(panel, 0xf5f4ef);
    for (size_t i = 0; i < spots->count; i++) {
        float x = (float)weald_metres(spots->items[i].x) * scale;
        float y = PANEL - (float)weald_metres(spots->items[i].y) * scale;
        weald_paint_disc(panel, x, y, RADIUS * scale, tint);
        weald_paint_disc(panel, x, y, 2, color);
    }
}

static void paint_spectrum(weald_image *panel, const weald_grid *power) {
    const float brightest = 2.2F; /* Times the power of unrelated points. */
    const int corner = (SPECTRUM_BINS - PANEL / SPECTRUM_ZOOM) / 2;
    for (int y = 0; y < PANEL; y++) {
        for (int x = 0; x < PANEL; x++) {
            float sum =
                *weald_grid_at(power, corner + x / SPECTRUM_ZOOM, corner + y / SPECTRUM_ZOOM);
            *weald_image_at(panel, x, y) =
                weald_ramp_color(WEALD_RAMP_LIGHT, sum / SPECTRUM_SEEDS / brightest);
        }
    }
}

/* Sums the spectra of many seeds, and leaves the first seed's points in `spots`. */
static bool survey(weald_sampler sampler, weald_survivor_list *spots, weald_grid *power,
                   weald_error *error) {
    weald_context silent = {.threads = 1};
    for (int seed = SPECTRUM_SEEDS; seed > 0; seed--) {
        weald_trial trial = {.sampler = sampler, .size = SIZE, .radius = RADIUS, .seed = seed};
        if (!weald_trial_sample(&trial, spots, &silent, error) ||
            !weald_periodogram_add(power, spots, SIZE * WEALD_MILLIMETRES, error)) {
            return false;
        }
    }
    return true;
}

static void paint_heading(sampler_figure *self, int left, const char *title, weald_pixel color,
                          const char *caption) {
    weald_text_style heading = {self->text.font, 24, color, WEALD_ALIGN_LEFT};
    weald_paint_text(&self->page, (float)left, 30, heading, title);
    weald_paint_text(&self->page, (float)left, POINTS_TOP - 16, self->text, caption);
}

static bool paint_column(sampler_figure *self, weald_sampler sampler, weald_error *error) {
    weald_survivor_list spots = {0};
    weald_grid power = {0};
    weald_image panel = {0};
    bool surveyed =
        weald_grid_create(&power, &(weald_grid){SPECTRUM_BINS, SPECTRUM_BINS, 1, 1, NULL}, error) &&
        weald_image_create(&panel, PANEL, PANEL, error) && survey(sampler, &spots, &power, error);
    if (surveyed) {
        int left = GAP + (int)sampler * (PANEL + GAP);
        weald_pixel color = weald_sampler_color(sampler);
        paint_heading(
            self, left, WEALD_SAMPLER_NAMES[sampler], color,
            weald_format("%zu disks of radius %d m in %d × %d m", spots.count, RADIUS, SIZE, SIZE)
                .text);
        paint_points(&panel, &spots, color);
        weald_paint_image(&self->page, left, POINTS_TOP, &panel);
        weald_paint_text(
            &self->page, (float)left, SPECTRUM_TOP - 16, self->text,
            weald_format("power spectrum to ±2 / r, mean of %d seeds", SPECTRUM_SEEDS).text);
        paint_spectrum(&panel, &power);
        weald_paint_image(&self->page, left, SPECTRUM_TOP, &panel);
    }
    free(spots.items);
    weald_grid_free(&power);
    weald_image_free(&panel);
    return surveyed;
}

static bool paint_plot(sampler_figure *self, const weald_trial *trials, int count,
                       weald_error *error) {
    weald_image plot;
    if (!weald_image_create(&plot, PLOT_WIDTH, PAGE_HEIGHT - POINTS_TOP - GAP, error)) {
        return false;
    }
    fill(&plot, 0xffffff);
    weald_paint_timings(&plot, trials, count, self->text);
    weald_paint_image(&self->page, PLOT_LEFT, POINTS_TOP, &plot);
    weald_image_free(&plot);
    paint_heading(self, PLOT_LEFT + GAP, "time", self->text.color,
                  "on one thread, with the power of n that fits it");
    return true;
}

bool weald_sampler_figure_write(const weald_trial *trials, int count, const char *path,
                                const weald_context *context, weald_error *error) {
    sampler_figure self;
    if (!weald_image_create(&self.page, PLOT_LEFT + PLOT_WIDTH, PAGE_HEIGHT, error)) {
        return false;
    }
    weald_font *font = weald_font_load(context);
    self.text = (weald_text_style){.font = font, .size = 15, .color = weald_rgb(0x33373c)};
    fill(&self.page, 0xffffff);
    bool painted = paint_plot(&self, trials, count, error);
    for (int sampler = 0; sampler < WEALD_SAMPLER_COUNT && painted; sampler++) {
        painted = paint_column(&self, sampler, error) &&
                  weald_progress(context, "drawing", (sampler + 1.0) / WEALD_SAMPLER_COUNT, error);
    }
    bool written = painted && weald_png_write(&self.page, path, error);
    weald_font_free(font);
    weald_image_free(&self.page);
    return written;
}
