/* A line for each sampler and radius, named at its end with the exponent of its growth. */
#include "figures/timing_plot.h"

#include "core/file.h"

/* Pixels. */
enum { LEFT_MARGIN = 64, RIGHT_MARGIN = 132, TOP_MARGIN = 8, BOTTOM_MARGIN = 48 };

static const uint32_t GRID_COLOR = 0xe3e5e8;

typedef struct {
    weald_image *image;
    weald_text_style text;
    float right, bottom;
    double least_size, greatest_size; /* Their logarithms, like those of the seconds. */
    double least_time, greatest_time;
} plot;

weald_pixel weald_sampler_color(weald_sampler sampler) {
    static const uint32_t colors[] = {0xc8553d, 0x2f6db5, 0x23854f};
    return weald_rgb(colors[sampler]);
}

static void fit_axes(plot *self, const weald_trial *trials, int count) {
    const double padding = 0.05; /* Decades. */
    self->least_size = self->least_time = INFINITY;
    self->greatest_size = self->greatest_time = -INFINITY;
    for (const weald_trial *trial = trials; trial < trials + count; trial++) {
        self->least_size = fmin(self->least_size, log10(trial->size) - padding);
        self->greatest_size = fmax(self->greatest_size, log10(trial->size) + padding);
        self->least_time = fmin(self->least_time, floor(log10(trial->seconds)));
        self->greatest_time = fmax(self->greatest_time, floor(log10(trial->seconds)) + 1);
    }
}

static float x_of(const plot *self, double size) {
    double share = (log10(size) - self->least_size) / (self->greatest_size - self->least_size);
    return weald_mix(LEFT_MARGIN, self->right, (float)share);
}

static float y_of(const plot *self, double seconds) {
    double share = (log10(seconds) - self->least_time) / (self->greatest_time - self->least_time);
    return weald_mix(self->bottom, TOP_MARGIN, (float)share);
}

static void paint_time_axis(plot *self) {
    self->text.align = WEALD_ALIGN_RIGHT;
    for (int decade = (int)self->least_time; decade <= self->greatest_time; decade++) {
        float y = floorf(y_of(self, pow(10, decade)));
        int prefix = decade < -3 ? 2 : decade < 0;
        weald_string label = weald_format("%g %s", pow(10, decade + 3 * prefix),
                                          (const char *[]){"s", "ms", "µs"}[prefix]);
        weald_paint_rectangle(self->image, LEFT_MARGIN, y, self->right - LEFT_MARGIN, 1,
                              weald_rgb(GRID_COLOR));
        weald_paint_text(self->image, LEFT_MARGIN - 8, y, self->text, label.text);
    }
}

static void paint_size_axis(plot *self, const weald_trial *trials, int count) {
    const float label_width = 3 * self->text.size;
    self->text.align = WEALD_ALIGN_CENTRE;
    float last_x = -INFINITY;
    for (const weald_trial *trial = trials; trial < trials + count; trial++) {
        float x = floorf(x_of(self, trial->size));
        if (x > last_x + label_width) {
            weald_paint_rectangle(self->image, x, TOP_MARGIN, 1, self->bottom - TOP_MARGIN,
                                  weald_rgb(GRID_COLOR));
            weald_paint_text(self->image, x, self->bottom + 15, self->text,
                             weald_format("%g", trial->size).text);
            last_x = x;
        }
    }
    weald_paint_text(self->image, (LEFT_MARGIN + self->right) / 2, self->bottom + 38, self->text,
                     "side of the square, n (m)");
}

static const weald_trial *next_in_line(const weald_trial *trial, const weald_trial *end) {
    for (const weald_trial *next = trial + 1; next < end; next++) {
        if (weald_trials_are_alike(next, trial)) {
            return next;
        }
    }
    return NULL;
}

static void name_line(plot *self, const weald_trial *last, double exponent) {
    weald_text_style style = self->text;
    style.align = WEALD_ALIGN_LEFT;
    style.color = weald_sampler_color(last->sampler);
    float x = x_of(self, last->size) + 12;
    float y = y_of(self, last->seconds);
    weald_string name = weald_format("r = %g%s", last->radius, isnan(exponent) ? "" : ":  n");
    weald_paint_text(self->image, x, y, style, name.text);
    if (!isnan(exponent)) {
        x += 1 + weald_text_width(style, name.text);
        style.size *= 0.8F;
        weald_paint_text(self->image, x, y - 5, style, weald_format("%.2f", exponent).text);
    }
}

void weald_paint_timings(weald_image *image, const weald_trial *trials, int count,
                         weald_text_style text) {
    plot self = {.image = image,
                 .text = text,
                 .right = (float)(image->width - RIGHT_MARGIN),
                 .bottom = (float)(image->height - BOTTOM_MARGIN)};
    fit_axes(&self, trials, count);
    paint_time_axis(&self);
    paint_size_axis(&self, trials, count);
    for (const weald_trial *trial = trials; trial < trials + count; trial++) {
        weald_pixel color = weald_sampler_color(trial->sampler);
        float x = x_of(&self, trial->size);
        float y = y_of(&self, trial->seconds);
        weald_paint_disc(image, x, y, 4, color);
        const weald_trial *next = next_in_line(trial, trials + count);
        if (next) {
            weald_paint_line(image, x, y, x_of(&self, next->size), y_of(&self, next->seconds), 2,
                             color);
        } else {
            name_line(&self, trial, weald_growth_exponent(trials, count, trial));
        }
    }
}
