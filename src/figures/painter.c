/* Shapes are covered by each pixel's distance from their edge; letters come from stb_truetype. */
#include "figures/painter.h"

#include "core/memory.h"
#include "core/shipped.h"
#include "platform/folders.h"

#include <float.h>
#include <stb_truetype.h>

/* The pixels with x0 ≤ x < x1 and y0 ≤ y < y1. */
typedef struct {
    int x0, y0, x1, y1;
} pixel_box;

static int clipped(float place, int size) {
    return place > 0 ? (int)glm_min(place, (float)size) : 0;
}

static pixel_box box_over(const weald_image *image, float x0, float y0, float x1, float y1) {
    return (pixel_box){clipped(x0, image->width), clipped(y0, image->height),
                       clipped(x1 + 1, image->width), clipped(y1 + 1, image->height)};
}

static uint8_t mix_bytes(uint8_t from, uint8_t to, float share) {
    return (uint8_t)(weald_mix(from, to, share) + 0.5F);
}

static void blend(weald_pixel *under, weald_pixel color, float coverage) {
    float alpha = glm_clamp_zo(coverage) * (float)color.alpha / 255;
    if (!(alpha > 0)) {
        return;
    }
    float total = weald_mix((float)under->alpha / 255, 1, alpha);
    float share = alpha / total;
    *under = (weald_pixel){mix_bytes(under->red, color.red, share),
                           mix_bytes(under->green, color.green, share),
                           mix_bytes(under->blue, color.blue, share), weald_byte(total)};
}

/* How much of the unit span that starts at `start` lies between `low` and `high`. */
static float overlap(float start, float low, float high) {
    return glm_max(glm_min(start + 1, high) - glm_max(start, low), 0);
}

void weald_paint_rectangle(weald_image *image, float x, float y, float width, float height,
                           weald_pixel color) {
    pixel_box box = box_over(image, x, y, x + width, y + height);
    for (int row = box.y0; row < box.y1; row++) {
        for (int column = box.x0; column < box.x1; column++) {
            blend(weald_image_at(image, column, row), color,
                  overlap((float)column, x, x + width) * overlap((float)row, y, y + height));
        }
    }
}

static vec2s offset_to_pixel(int column, int row, float x, float y) {
    return (vec2s){{(float)column + 0.5F - x, (float)row + 0.5F - y}};
}

void weald_paint_line(weald_image *image, float x0, float y0, float x1, float y1, float thickness,
                      weald_pixel color) {
    float half = thickness / 2;
    pixel_box box = box_over(image, glm_min(x0, x1) - half - 1, glm_min(y0, y1) - half - 1,
                             glm_max(x0, x1) + half + 1, glm_max(y0, y1) + half + 1);
    vec2s course = {{x1 - x0, y1 - y0}};
    float length_squared = glms_vec2_norm2(course) + FLT_MIN;
    for (int row = box.y0; row < box.y1; row++) {
        for (int column = box.x0; column < box.x1; column++) {
            vec2s offset = offset_to_pixel(column, row, x0, y0);
            float share = glm_clamp_zo(glms_vec2_dot(offset, course) / length_squared);
            float distance = glms_vec2_distance(offset, glms_vec2_scale(course, share));
            blend(weald_image_at(image, column, row), color, overlap(distance - 0.5F, -half, half));
        }
    }
}

/* A cone of ink one pixel wide holds more than a small disc does, so it is thinned to match. */
static float disc_coverage(float distance, float radius) {
    float drawn = glm_max(radius, 0.5F);
    float thinning = radius < 1 ? radius * radius / (drawn * drawn + 1.0F / 12) : 1;
    return radius > 0 ? glm_clamp_zo(drawn + 0.5F - distance) * thinning : 0;
}

void weald_paint_ring(weald_image *image, float x, float y, float radius, float thickness,
                      weald_pixel color) {
    pixel_box box = box_over(image, x - radius - 1, y - radius - 1, x + radius + 1, y + radius + 1);
    for (int row = box.y0; row < box.y1; row++) {
        for (int column = box.x0; column < box.x1; column++) {
            float distance = glms_vec2_norm(offset_to_pixel(column, row, x, y));
            blend(weald_image_at(image, column, row), color,
                  disc_coverage(distance, radius) - disc_coverage(distance, radius - thickness));
        }
    }
}

void weald_paint_disc(weald_image *image, float x, float y, float radius, weald_pixel color) {
    weald_paint_ring(image, x, y, radius, radius, color);
}

void weald_paint_image(weald_image *image, int x, int y, const weald_image *source) {
    for (int row = weald_max(y, 0); row < weald_min(y + source->height, image->height); row++) {
        for (int column = weald_max(x, 0); column < weald_min(x + source->width, image->width);
             column++) {
            blend(weald_image_at(image, column, row), *weald_image_at(source, column - x, row - y),
                  1);
        }
    }
}

struct weald_font {
    weald_bytes file;
    stbtt_fontinfo info;
};

weald_font *weald_font_load(const weald_context *context) {
    const size_t largest = 64 << 20;
    const char *path = weald_font_path();
    weald_error error;
    weald_font *font = path ? weald_allocate(1, sizeof *font, &error) : NULL;
    if (font && weald_file_read(path, largest, &font->file, &error) &&
        stbtt_GetFontOffsetForIndex(font->file.data, 0) == 0 &&
        stbtt_InitFont(&font->info, font->file.data, 0)) {
        return font;
    }
    weald_note(context,
               "no font could be loaded, so pictures have no text; install fonts-dejavu-core");
    weald_font_free(font);
    return NULL;
}

void weald_font_free(weald_font *font) {
    if (font) {
        free(font->file.data);
        free(font);
    }
}

/* Takes one character of UTF-8; a broken one is U+FFFD. */
static int take_character(const char **text) {
    int first = (unsigned char)*(*text)++;
    int following = (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0);
    int character = following ? first & (0x3f >> following) : first;
    bool broken = first >= 0x80 && following == 0;
    for (; following > 0 && (**text & 0xc0) == 0x80; following--) {
        character = character << 6 | (*(*text)++ & 0x3f);
    }
    return broken || following > 0 ? 0xfffd : character;
}

static float scale_of(weald_text_style style) {
    return stbtt_ScaleForMappingEmToPixels(&style.font->info, style.size);
}

/* Pixels from `character` to the first of `rest`. */
static float advance_of(weald_text_style style, int character, const char *rest) {
    int advance;
    stbtt_GetCodepointHMetrics(&style.font->info, character, &advance, NULL);
    int kerning =
        *rest ? stbtt_GetCodepointKernAdvance(&style.font->info, character, take_character(&rest))
              : 0;
    return (float)(advance + kerning) * scale_of(style);
}

float weald_text_width(weald_text_style style, const char *text) {
    float width = 0;
    while (style.font && *text) {
        int character = take_character(&text);
        width += advance_of(style, character, text);
    }
    return width;
}

static void paint_character(weald_image *image, float x, int baseline, weald_text_style style,
                            int character) {
    int width;
    int height;
    int left;
    int top;
    unsigned char *ink =
        stbtt_GetCodepointBitmapSubpixel(&style.font->info, scale_of(style), scale_of(style),
                                         x - floorf(x), 0, character, &width, &height, &left, &top);
    for (int i = 0; ink && i < width * height; i++) {
        int column = weald_floor(x) + left + i % width;
        int row = baseline + top + i / width;
        if (column >= 0 && column < image->width && row >= 0 && row < image->height) {
            blend(weald_image_at(image, column, row), style.color, (float)ink[i] / 255);
        }
    }
    stbtt_FreeBitmap(ink, NULL);
}

void weald_paint_text(weald_image *image, float x, float y, weald_text_style style,
                      const char *text) {
    const float capital_height = 0.72F; /* Of an em. */
    int baseline = (int)roundf(y + style.size * capital_height / 2);
    x -= weald_text_width(style, text) * (float)style.align / 2;
    while (style.font && *text) {
        int character = take_character(&text);
        paint_character(image, x, baseline, style, character);
        x += advance_of(style, character, text);
    }
}
