/* An image with its mipmap levels. */
#pragma once

#include "core/image.h"

enum { WEALD_MIPMAP_LEVELS = 12 };

typedef struct {
    weald_image levels[WEALD_MIPMAP_LEVELS];
    int count;
} weald_mipmap;

typedef enum {
    WEALD_ALPHA_IS_DATA,  /* A channel like the others. */
    WEALD_ALPHA_IS_COVER, /* Weights the colours. */
    WEALD_ALPHA_IS_MASK, /* Also scaled, so that a test at one half passes as much at each level. */
} weald_alpha_use;

/* Takes `image`, a square whose side is a power of two, even if it fails. */
bool weald_mipmap_build(weald_mipmap *mipmap, weald_image *image, weald_alpha_use alpha,
                        weald_error *error);
void weald_mipmap_free(weald_mipmap *mipmap);

/* The coarsest level that is at least `pixels` wide, or the finest. */
const weald_image *weald_mipmap_level(const weald_mipmap *mipmap, float pixels);

/* The pixel at (u, v) of a picture that repeats; its side is a power of two. */
static inline weald_pixel weald_image_texel(const weald_image *image, float u, float v) {
    return *weald_image_at(image, weald_floor(u * (float)image->width) & (image->width - 1),
                           weald_floor(v * (float)image->height) & (image->height - 1));
}

/* A mask loses upright lines, such as trunks, once they are thinner than half a pixel. This keeps
 * them down to a quarter. `lines` has the cover of each pixel of the finest level, and is spoilt.
 */
void weald_mipmap_keep_lines(weald_mipmap *mipmap, uint8_t *lines);

/* Gives transparent pixels the colour of what is near them, so that filtering adds no fringe. */
void weald_mipmap_bleed(weald_mipmap *mipmap);

/* Bilinear at (u, v), clamped to the edges; each channel from 0 to 1, as it is stored. */
static inline vec4s weald_image_filtered(const weald_image *image, float u, float v) {
    float x = glm_clamp(u * (float)image->width - 0.5F, 0, (float)image->width - 1);
    float y = glm_clamp(v * (float)image->height - 0.5F, 0, (float)image->height - 1);
    int left = (int)x;
    int top = (int)y;
    vec4s corners[4];
    for (int i = 0; i < 4; i++) {
        weald_pixel pixel = *weald_image_at(image, weald_min(left + i % 2, image->width - 1),
                                            weald_min(top + i / 2, image->height - 1));
        corners[i] = (vec4s){{pixel.red, pixel.green, pixel.blue, pixel.alpha}};
    }
    vec4s upper = glms_vec4_lerp(corners[0], corners[1], x - (float)left);
    vec4s lower = glms_vec4_lerp(corners[2], corners[3], x - (float)left);
    return glms_vec4_scale(glms_vec4_lerp(upper, lower, y - (float)top), 1.0F / 255);
}
