#include "core/resample.h"

#include "core/error.h"

#include <stb_image_resize.h>
#include <string.h>

enum { CHANNELS = 4, ALPHA_CHANNEL = 3 };

bool weald_image_resample(const weald_image *image, int width, int height, weald_image *copy,
                          weald_error *error) {
    if (!weald_image_create(copy, width, height, error)) {
        return false;
    }
    if (width == image->width && height == image->height) {
        memcpy(copy->pixels, image->pixels, sizeof(weald_pixel) * width * height);
        return true;
    }
    if (stbir_resize_uint8_generic((const uint8_t *)image->pixels, image->width, image->height, 0,
                                   (uint8_t *)copy->pixels, width, height, 0, CHANNELS,
                                   ALPHA_CHANNEL, 0, STBIR_EDGE_CLAMP, STBIR_FILTER_TRIANGLE,
                                   STBIR_COLORSPACE_SRGB, NULL)) {
        return true;
    }
    weald_image_free(copy);
    return weald_fail(error, WEALD_ERROR_MEMORY,
                      "out of memory for a picture of %dx%d pixels; scale it down", image->width,
                      image->height);
}
