/* Paints a clump as many small copies of the leaf picture, fanning out as on a bough. */
#include "core/random.h"
#include "tree/meshing/clumps.h"

enum { MOST_SPRAYS = 400, OPAQUE = 128 };

static const float SPRAY_AREA = 0.075F; /* Of one copy, as a share of the picture. */
static const float LOBE_DEPTH = 0.1F;   /* Of the outline, as a share of its radius. */
static const float BORDER = 0.01F;      /* Left clear, since a cut edge would show the card. */
static const float SHADE_RANGE = 0.2F; /* Copies are this much lighter or darker, in equal parts. */

/* One copy, in shares of the picture. */
typedef struct {
    vec2s center, direction;
    float length, width, shade;
} spray;

/* The pixel at (u, v) of the leaf's card; transparent beside the leaf. */
static weald_pixel leaf_pixel(const weald_image *leaf, const weald_look *look, float u, float v) {
    bool is_beside_triangle =
        look->leaf_shape == WEALD_LEAF_TRIANGLE && 2 * fabsf(u - 0.5F) > 1 - v;
    if (u < 0 || u >= 1 || v < 0 || v >= 1 || is_beside_triangle) {
        return (weald_pixel){0};
    }
    return *weald_image_at(leaf, (int)(u * (float)leaf->width), (int)(v * (float)leaf->height));
}

/* Returns how many pixels are opaque, and their mean colour. */
static int measure_leaf(const weald_image *leaf, const weald_look *look, vec3s *color) {
    vec3s sum = glms_vec3_zero();
    int count = 0;
    for (int y = 0; y < leaf->height; y++) {
        for (int x = 0; x < leaf->width; x++) {
            weald_pixel pixel = leaf_pixel(leaf, look, ((float)x + 0.5F) / (float)leaf->width,
                                           ((float)y + 0.5F) / (float)leaf->height);
            if (pixel.alpha >= OPAQUE) {
                sum = glms_vec3_add(sum, weald_linear(pixel));
                count++;
            }
        }
    }
    *color = glms_vec3_divs(sum, (float)weald_max(count, 1));
    return count;
}

/* However many are painted, the first copies lie evenly within a lobed outline. */
static spray place_spray(int index, float aspect) {
    float angle = WEALD_GOLDEN_ANGLE * (float)index;
    float outwards = sqrtf(fmodf(0.95F + GLM_SQRT2f * (float)index, 1));
    float lobes = cosf(7 * angle + 1) + cosf(4 * angle + 2.5F); /* No two alike. */
    float reach = 0.39F * outwards * (1 + LOBE_DEPTH * lobes);
    vec2s offset = {{reach * cosf(angle), reach * sinf(angle)}};
    float heading =
        atan2f(offset.y - 0.35F, offset.x) + weald_random_between(index, 1, -0.4F, 0.4F);
    float length =
        weald_random_between(index, 0, 0.8F, 1.2F) * glm_min(sqrtf(SPRAY_AREA / aspect), 0.4F);
    spray placed = {.direction = {{cosf(heading), sinf(heading)}},
                    .length = length,
                    .width = glm_min(length * aspect, 0.5F),
                    .shade = 1 + SHADE_RANGE * (float)(index % 3 - 1)};
    for (int axis = 0; axis < 2; axis++) {
        float half = BORDER + hypotf(placed.length * placed.direction.raw[axis],
                                     placed.width * placed.direction.raw[1 - axis]) /
                                  2;
        placed.center.raw[axis] = glm_clamp(0.5F + offset.raw[axis], half, 1 - half);
    }
    return placed;
}

/* The first and last of `count` pixels within `reach` of `middle`, short of the picture's edge. */
static void pixels_near(float middle, float reach, int count, int range[2]) {
    range[0] = weald_max((int)((middle - reach) * (float)count), 1);
    range[1] = weald_min((int)((middle + reach) * (float)count), count - 2);
}

/* Takes the nearest pixel, since averaging would thin needles away under an alpha test. Returns how
 * many pixels it made opaque. */
static int paint_spray(const weald_image *leaf, const weald_look *look, const spray *copy,
                       weald_image *clump) {
    int columns[2], rows[2], gained = 0;
    pixels_near(copy->center.x, hypotf(copy->length, copy->width) / 2, clump->width, columns);
    pixels_near(copy->center.y, hypotf(copy->length, copy->width) / 2, clump->height, rows);
    for (int y = rows[0]; y <= rows[1]; y++) {
        for (int x = columns[0]; x <= columns[1]; x++) {
            vec2s at = {{((float)x + 0.5F) / (float)clump->width - copy->center.x,
                         ((float)y + 0.5F) / (float)clump->height - copy->center.y}};
            weald_pixel pixel =
                leaf_pixel(leaf, look, 0.5F + glms_vec2_cross(copy->direction, at) / copy->width,
                           0.5F - glms_vec2_dot(copy->direction, at) / copy->length);
            if (pixel.alpha >= OPAQUE) {
                weald_pixel *target = weald_image_at(clump, x, y);
                gained += target->alpha == 0;
                *target =
                    weald_pixel_from_linear(glms_vec3_scale(weald_linear(pixel), copy->shade), 1);
            }
        }
    }
    return gained;
}

bool weald_clump_texture(const weald_image *leaf, const weald_look *look, weald_image *clump,
                         weald_error *error) {
    if (!weald_image_create(clump, leaf->width, leaf->height, error)) {
        return false;
    }
    vec3s color;
    int pixels = leaf->width * leaf->height;
    float leaf_fill = (float)measure_leaf(leaf, look, &color) / (float)pixels;
    weald_pixel clear = weald_pixel_from_linear(color, 0);
    for (int i = 0; i < pixels; i++) {
        clump->pixels[i] = clear;
    }
    int missing = (int)(weald_clump_fill(leaf_fill) * (float)pixels);
    for (int i = 0; missing > 0 && i < MOST_SPRAYS; i++) {
        spray copy = place_spray(i, look->leaf_aspect);
        missing -= paint_spray(leaf, look, &copy, clump);
    }
    return true;
}
