/* The layout of a map's figure: the title above, axes left and below, the legend on the right. */
#include "figures/map_picture.h"

#include "core/file.h"
#include "core/png.h"
#include "figures/painter.h"
#include "terrain/maps.h"

static const uint32_t PAPER = 0xffffff;
static const uint32_t INK = 0x2b2f33;
static const uint32_t MISSING_GROUND = 0xdcdcdc;

/* Pixels along the map's longer side: one a cell, within these bounds. */
enum { LEAST_SIDE = 900, GREATEST_SIDE = 4096 };

typedef struct {
    weald_image page;
    weald_text_style text;
    float em;                       /* The unit of the layout, in pixels. */
    float left, top, width, height; /* Of the map. */
    float legend_height;
} map_figure;

static map_figure lay_out(const weald_grid *heights) {
    weald_region extent = weald_grid_region(heights);
    int side = weald_clamp(weald_max(heights->columns, heights->rows), LEAST_SIDE, GREATEST_SIDE);
    double pixels_per_metre = side / fmax(extent.x1, extent.y1);
    float em = roundf((float)side / 64);
    map_figure layout = {.text = {.size = em, .color = weald_rgb(INK)},
                         .em = em,
                         .left = 6 * em,
                         .top = 4 * em,
                         .width = (float)fmax(round(extent.x1 * pixels_per_metre), 1),
                         .height = (float)fmax(round(extent.y1 * pixels_per_metre), 1)};
    layout.legend_height = glm_clamp(layout.height, 16 * em, 32 * em);
    return layout;
}

static void label(map_figure *self, float x, float y, weald_align align, double value,
                  const char *unit) {
    weald_text_style style = self->text;
    style.align = align;
    weald_paint_text(&self->page, x, y, style, weald_format("%.10g%s", value, unit).text);
}

static void rule(map_figure *self, float x, float y, float width, float height) {
    weald_paint_rectangle(&self->page, floorf(x), floorf(y), width, height, self->text.color);
}

static void paint_axes(map_figure *self, weald_region extent) {
    double step = weald_round_step(fmax(extent.x1, extent.y1) / 4);
    float tick = roundf(self->em / 3);
    float bottom = self->top + self->height;
    for (int i = 0; i * step <= extent.x1; i++) {
        float x = self->left + (float)(i * step / extent.x1) * (self->width - 1);
        rule(self, x, bottom, 1, tick);
        label(self, x, bottom + 1.2F * self->em, WEALD_ALIGN_CENTRE, i * step, i == 1 ? " m" : "");
    }
    for (int i = 0; i * step <= extent.y1; i++) {
        float y = bottom - 1 - (float)(i * step / extent.y1) * (self->height - 1);
        rule(self, self->left - tick, y, tick, 1);
        label(self, self->left - 2 * tick, y, WEALD_ALIGN_RIGHT, i * step, "");
    }
}

static void paint_legend(map_figure *self, weald_scale scale) {
    float left = self->left + self->width + 2 * self->em;
    float width = roundf(1.4F * self->em);
    float last = self->legend_height - 1;
    for (int row = 0; row <= (int)last; row++) {
        weald_paint_rectangle(&self->page, left, self->top + (float)row, width, 1,
                              weald_ramp_color(scale.ramp, 1 - (float)row / last));
    }
    rule(self, left + width, self->top, 1, self->legend_height);
    double ticks[WEALD_MOST_TICKS];
    int count = weald_scale_ticks(scale, ticks);
    for (int i = 0; i < count; i++) {
        float y = self->top + last * (1 - weald_scale_share(scale, (float)ticks[i]));
        rule(self, left + width, y, roundf(self->em / 3), 1);
        label(self, left + width + 0.7F * self->em, y, WEALD_ALIGN_LEFT, ticks[i], "");
    }
}

static void paint_page(map_figure *self, const weald_image *map, const char *title) {
    weald_paint_rectangle(&self->page, 0, 0, (float)self->page.width, (float)self->page.height,
                          weald_rgb(PAPER));
    weald_paint_rectangle(&self->page, self->left, self->top, self->width, self->height,
                          weald_rgb(MISSING_GROUND));
    weald_paint_image(&self->page, (int)self->left, (int)self->top, map);
    weald_text_style heading = self->text;
    heading.size *= 1.4F;
    weald_paint_text(&self->page, self->left, self->top / 2, heading, title);
}

bool weald_map_picture_write(const weald_maps *maps, const weald_overlay *overlay,
                             const char *title, const char *path, const weald_context *context,
                             weald_error *error) {
    weald_region extent = weald_grid_region(&maps->terrain->heights);
    map_figure self = lay_out(&maps->terrain->heights);
    int page_width = (int)(self.left + glm_max(self.width + 11 * self.em, 40 * self.em));
    int page_height = (int)(self.top + glm_max(self.height, self.legend_height) + 3 * self.em);
    weald_image map = {0};
    bool painted = weald_image_create(&map, (int)self.width, (int)self.height, error) &&
                   weald_image_create(&self.page, page_width, page_height, error) &&
                   weald_paint_overlay(&map, maps, extent, overlay, context, error);
    if (painted) {
        weald_font *font = weald_font_load(context);
        self.text.font = font;
        paint_page(&self, &map, title);
        paint_axes(&self, extent);
        paint_legend(&self, overlay->scale);
        weald_font_free(font);
    }
    bool written = painted && weald_png_write(&self.page, path, error);
    weald_image_free(&map);
    weald_image_free(&self.page);
    return written;
}
