/* Anti-aliased drawing for figures.
 *
 * Places are in pixels from the top left corner, so the first pixel's centre is (0.5, 0.5).
 * A colour's alpha blends it over what is there. Whatever falls outside the image is clipped. */
#pragma once

#include "core/image.h"

void weald_paint_rectangle(weald_image *image, float x, float y, float width, float height,
                           weald_pixel color);
void weald_paint_line(weald_image *image, float x0, float y0, float x1, float y1, float thickness,
                      weald_pixel color);

/* A disc smaller than a pixel still lays down ink in proportion to its area. */
void weald_paint_disc(weald_image *image, float x, float y, float radius, weald_pixel color);

/* `radius` is the outer one. */
void weald_paint_ring(weald_image *image, float x, float y, float radius, float thickness,
                      weald_pixel color);

void weald_paint_image(weald_image *image, int x, int y, const weald_image *source);

typedef struct weald_font weald_font;

/* The system's font. Where there is none it is NULL, after a note; text in it then
 * draws nothing. */
weald_font *weald_font_load(const weald_context *context);
void weald_font_free(weald_font *font);

typedef enum { WEALD_ALIGN_LEFT, WEALD_ALIGN_CENTRE, WEALD_ALIGN_RIGHT } weald_align;

typedef struct {
    const weald_font *font;
    float size; /* Pixels to the em. */
    weald_pixel color;
    weald_align align;
} weald_text_style;

/* One line of UTF-8. `y` is the middle of its digits and capitals. */
void weald_paint_text(weald_image *image, float x, float y, weald_text_style style,
                      const char *text);
float weald_text_width(weald_text_style style, const char *text);
