/* Pictures in memory. */
#pragma once

#include "core/maths.h"
#include "weald.h"

/* sRGB, with alpha that is not premultiplied. */
typedef struct {
    uint8_t red, green, blue, alpha;
} weald_pixel;

/* The first row is the top. */
typedef struct {
    int width, height;
    weald_pixel *pixels;
} weald_image;

/* Starts transparent. */
bool weald_image_create(weald_image *image, int width, int height, weald_error *error);
void weald_image_free(weald_image *image);

static inline weald_pixel *weald_image_at(const weald_image *image, int x, int y) {
    return &image->pixels[(size_t)y * image->width + x];
}

/* A share, clamped to 0..1, in 8 bits. */
static inline uint8_t weald_byte(float share) {
    return (uint8_t)(glm_clamp_zo(share) * 255 + 0.5F);
}

/* From 0xRRGGBB; opaque. */
static inline weald_pixel weald_rgb(uint32_t hex) {
    return (weald_pixel){(uint8_t)(hex >> 16), (uint8_t)(hex >> 8), (uint8_t)hex, 255};
}

/* Light adds up in linear units. These convert with a gamma of 2, which is near sRGB's and costs
 * one multiplication or root; the shaders do the same. */
static inline vec3s weald_linear(weald_pixel pixel) {
    vec3s root = glms_vec3_scale(weald_vec3(pixel.red, pixel.green, pixel.blue), 1.0F / 255);
    return glms_vec3_mul(root, root);
}

static inline weald_pixel weald_pixel_from_linear(vec3s color, float alpha) {
    vec3s root = glms_vec3_sqrt(glms_vec3_maxv(color, glms_vec3_zero()));
    return (weald_pixel){weald_byte(root.x), weald_byte(root.y), weald_byte(root.z),
                         weald_byte(alpha)};
}
