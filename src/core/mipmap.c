/* Masks keep their coverage as Castaño (2010) describes, so that foliage does not thin with
 * distance. */
#include "core/mipmap.h"

enum { HALF_ALPHA = 128 };

static weald_pixel mean_of_four(const weald_image *image, int x, int y, bool weighted) {
    int red = 0, green = 0, blue = 0, alpha = 0, total = 0;
    for (int corner = 0; corner < 4; corner++) {
        weald_pixel pixel = *weald_image_at(image, x + corner % 2, y + corner / 2);
        int weight = weighted ? 4 * pixel.alpha + 1 : 1;
        red += weight * pixel.red * pixel.red;
        green += weight * pixel.green * pixel.green;
        blue += weight * pixel.blue * pixel.blue;
        alpha += pixel.alpha;
        total += weight;
    }
    vec3s sum = weald_vec3((float)red, (float)green, (float)blue);
    return weald_pixel_from_linear(glms_vec3_scale(sum, 1 / (255.0F * 255 * (float)total)),
                                   (float)alpha / (4 * 255));
}

static size_t pixel_count(const weald_image *image) {
    return (size_t)image->width * image->height;
}

static double mask_coverage(const weald_image *image) {
    size_t passed = 0;
    for (size_t i = 0; i < pixel_count(image); i++) {
        passed += image->pixels[i].alpha >= HALF_ALPHA;
    }
    return (double)passed / (double)pixel_count(image);
}

static void keep_coverage(weald_image *image, double coverage) {
    size_t histogram[256] = {0};
    for (size_t i = 0; i < pixel_count(image); i++) {
        histogram[image->pixels[i].alpha]++;
    }
    int threshold = 255;
    size_t passed = histogram[threshold];
    while (threshold > 1 && (double)passed < coverage * (double)pixel_count(image)) {
        passed += histogram[--threshold];
    }
    for (size_t i = 0; i < pixel_count(image); i++) {
        image->pixels[i].alpha =
            (uint8_t)weald_min(255, image->pixels[i].alpha * HALF_ALPHA / threshold);
    }
}

bool weald_mipmap_build(weald_mipmap *mipmap, weald_image *image, weald_alpha_use alpha,
                        weald_error *error) {
    *mipmap = (weald_mipmap){.levels = {*image}, .count = 1};
    *image = (weald_image){0};
    for (const weald_image *fine = mipmap->levels; fine->width > 1; fine++) {
        weald_image *coarse = &mipmap->levels[mipmap->count++];
        if (!weald_image_create(coarse, fine->width / 2, fine->height / 2, error)) {
            weald_mipmap_free(mipmap);
            return false;
        }
        for (int y = 0; y < coarse->height; y++) {
            for (int x = 0; x < coarse->width; x++) {
                *weald_image_at(coarse, x, y) =
                    mean_of_four(fine, 2 * x, 2 * y, alpha != WEALD_ALPHA_IS_DATA);
            }
        }
    }
    if (alpha == WEALD_ALPHA_IS_MASK) {
        double coverage = mask_coverage(&mipmap->levels[0]);
        for (int level = 1; level < mipmap->count; level++) {
            keep_coverage(&mipmap->levels[level], coverage);
        }
    }
    return true;
}

void weald_mipmap_free(weald_mipmap *mipmap) {
    for (int level = 0; level < mipmap->count; level++) {
        weald_image_free(&mipmap->levels[level]);
    }
    mipmap->count = 0;
}

const weald_image *weald_mipmap_level(const weald_mipmap *mipmap, float pixels) {
    int level = 0;
    while (level + 1 < mipmap->count && (float)mipmap->levels[level + 1].width >= pixels) {
        level++;
    }
    return &mipmap->levels[level];
}

static void halve_in_place(uint8_t *cover, int half) {
    for (int y = 0; y < half; y++) {
        for (int x = 0; x < half; x++) {
            const uint8_t *four = &cover[4 * y * half + 2 * x];
            cover[y * half + x] =
                (uint8_t)((four[0] + four[1] + four[2 * half] + four[2 * half + 1]) / 4);
        }
    }
}

/* A line may straddle two pixels. The one that has more of it draws it. */
static void strengthen_lines(weald_pixel *row, const uint8_t *cover, int width) {
    enum { THINNEST = 64, FIRM_ALPHA = 208 };
    for (int x = 0; x < width; x++) {
        int left = x > 0 ? cover[x - 1] : 0;
        int right = x + 1 < width ? cover[x + 1] : 0;
        if (cover[x] >= left && cover[x] > right && left + cover[x] + right >= THINNEST) {
            row[x].alpha = (uint8_t)weald_max(row[x].alpha, FIRM_ALPHA);
        }
    }
}

void weald_mipmap_keep_lines(weald_mipmap *mipmap, uint8_t *lines) {
    for (int level = 1; level < mipmap->count; level++) {
        const weald_image *image = &mipmap->levels[level];
        halve_in_place(lines, image->width);
        for (int y = 0; y < image->height; y++) {
            strengthen_lines(weald_image_at(image, 0, y), &lines[y * image->width], image->width);
        }
    }
}

void weald_mipmap_bleed(weald_mipmap *mipmap) {
    for (int level = mipmap->count - 2; level >= 0; level--) {
        const weald_image *fine = &mipmap->levels[level];
        for (int y = 0; y < fine->height; y++) {
            for (int x = 0; x < fine->width; x++) {
                weald_pixel *pixel = weald_image_at(fine, x, y);
                if (pixel->alpha == 0) {
                    *pixel = *weald_image_at(fine + 1, x / 2, y / 2);
                    pixel->alpha = 0;
                }
            }
        }
    }
}
