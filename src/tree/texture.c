/* A model's pictures: the user's files brought to our size, or else our own paintings. */
#include "tree/texture.h"

#include "core/random.h"
#include "terrain/formats/image_check.h"
#include "tree/language/settings.h"

#include <assert.h>
#include <stb_image.h>
#include <stb_image_resize.h>

enum {
    FILE_LIMIT = 1 << 28, /* Bytes. */
    SIDE_LIMIT = 8192,    /* Pixels. */
    CHANNELS = 4,
    ALPHA_CHANNEL = 3,
};

static bool decode(const char *path, weald_bytes bytes, weald_image *decoded, weald_error *error) {
    int size = (int)bytes.size;
    if (stbi_info_from_memory(bytes.data, size, &decoded->width, &decoded->height, NULL) &&
        weald_max(decoded->width, decoded->height) > SIDE_LIMIT) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%s: the picture passes the limit of %d pixels a side; scale it down",
                          path, SIDE_LIMIT);
    }
    if (weald_image_is_whole(bytes)) {
        decoded->pixels = (weald_pixel *)stbi_load_from_memory(bytes.data, size, &decoded->width,
                                                               &decoded->height, NULL, CHANNELS);
    }
    return decoded->pixels ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "%s: not a picture, or cut short; save it again as a PNG", path);
}

static bool read_picture(const char *path, stbir_edge edge, weald_image *image,
                         weald_error *error) {
    weald_bytes bytes;
    if (!weald_file_read(path, FILE_LIMIT, &bytes, error)) {
        return false;
    }
    weald_image decoded = {0};
    bool read = decode(path, bytes, &decoded, error) &&
                (stbir_resize_uint8_generic(
                     (const uint8_t *)decoded.pixels, decoded.width, decoded.height, 0,
                     (uint8_t *)image->pixels, image->width, image->height, 0, CHANNELS,
                     ALPHA_CHANNEL, 0, edge, STBIR_FILTER_TRIANGLE, STBIR_COLORSPACE_SRGB, NULL) ||
                 weald_fail(error, WEALD_ERROR_MEMORY, "%s: out of memory; scale it down", path));
    stbi_image_free(decoded.pixels);
    free(bytes.data);
    return read;
}

static bool read_bark(const char *path, weald_image *image, weald_error *error) {
    bool read = read_picture(path, STBIR_EDGE_WRAP, image, error);
    for (int i = 0; i < image->width * image->height; i++) {
        image->pixels[i].alpha = UINT8_MAX;
    }
    return read;
}

/* Editors leave black or white under transparent pixels, which filtering would show as a fringe. */
static void tint_background(weald_image *image) {
    const uint8_t faint = 16;
    vec3s sum = glms_vec3_zero();
    float cover = FLT_MIN;
    for (int i = 0; i < image->width * image->height; i++) {
        sum = weald_along(sum, weald_linear(image->pixels[i]), image->pixels[i].alpha);
        cover += (float)image->pixels[i].alpha;
    }
    weald_pixel mean = weald_pixel_from_linear(glms_vec3_divs(sum, cover), 0);
    for (int i = 0; i < image->width * image->height; i++) {
        image->pixels[i] = image->pixels[i].alpha < faint ? mean : image->pixels[i];
    }
}

static bool read_leaf(const char *path, weald_image *image, weald_error *error) {
    bool read = read_picture(path, STBIR_EDGE_CLAMP, image, error);
    tint_background(image);
    return read;
}

static bool kept_if(bool made, weald_image *image) {
    if (!made) {
        weald_image_free(image);
    }
    return made;
}

bool weald_bark_texture(const weald_model *model, weald_image *image, weald_error *error) {
    const weald_settings *settings = &model->declared.values;
    if (!weald_image_create(image, WEALD_TEXTURE_SIZE, WEALD_TEXTURE_SIZE, error)) {
        return false;
    }
    if (*settings->bark_image.text) {
        return kept_if(read_bark(settings->bark_image.text, image, error), image);
    }
    weald_paint_bark(&settings->bark, image);
    return true;
}

bool weald_leaf_texture(const weald_model *model, weald_image *image, weald_error *error) {
    const weald_settings *settings = &model->declared.values;
    if (!weald_image_create(image, WEALD_TEXTURE_SIZE, WEALD_TEXTURE_SIZE, error)) {
        return false;
    }
    if (*settings->leaf_image.text) {
        return kept_if(read_leaf(settings->leaf_image.text, image, error), image);
    }
    return kept_if(weald_paint_foliage(&settings->leaf, settings->look.leaf_aspect, image, error),
                   image);
}

/* Alpha distribution (Yuksel 2018) by error diffusion. A random threshold breaks its patterns. */
void weald_texture_lace(weald_image *image) {
    const float jitter = 0.3F;
    assert(image->width <= WEALD_TEXTURE_SIZE);
    float owed[2][WEALD_TEXTURE_SIZE + 2] = {0}; /* To this row and the next, with a margin. */
    for (int y = 0; y < image->height; y++) {
        float *row = owed[y % 2] + 1, *below = owed[1 - y % 2] + 1;
        int step = y % 2 ? -1 : 1;
        for (int x = y % 2 ? image->width - 1 : 0; x >= 0 && x < image->width; x += step) {
            uint8_t *alpha = &weald_image_at(image, x, y)->alpha;
            float cover = (float)*alpha / 255 + row[x];
            bool passes = *alpha > 0 && cover > 0.5F + weald_random_between(x, y, -jitter, jitter);
            float left_over = cover - (float)passes;
            row[x] = 0;
            row[x + step] += left_over * 7 / 16;
            below[x - step] += left_over * 3 / 16;
            below[x] += left_over * 5 / 16;
            below[x + step] += left_over / 16;
            *alpha = passes ? UINT8_MAX : 0;
        }
    }
}
