/* Paints a clump as many small copies of the leaf picture, fanning out as on a bough. */
#include "core/random.h"
#include "tree/mesh.h"

static const float SPRAY_AREA = 0.1F; /* Of one copy, as a share of the picture. */
static const int SPRAYS = 30;
static const float GOLDEN_ANGLE = 2.3999632F; /* Radians. */
static const float SHADE_RANGE =
    0.18F; /* Copies are this much lighter or darker, in equal parts. */

/* One copy, in shares of the picture. */
typedef struct {
    vec2s center, direction;
    float length, width, shade;
} spray;

static vec3s mean_color(const weald_image *leaf) {
    vec3s sum = glms_vec3_zero();
    float weight = FLT_MIN;
    for (int i = 0; i < leaf->width * leaf->height; i++) {
        sum = weald_along(sum, weald_linear(leaf->pixels[i]), leaf->pixels[i].alpha);
        weight += (float)leaf->pixels[i].alpha;
    }
    return glms_vec3_divs(sum, weight);
}

/* The outermost come first, so that the middle ones hide their stalks. */
static spray place_spray(int index, float aspect) {
    float size = weald_random_between(index, 0, 0.85F, 1.15F);
    float length = size * glm_min(sqrtf(SPRAY_AREA / aspect), 0.45F);
    float angle = GOLDEN_ANGLE * (float)index;
    float reach =
        sqrtf(1 - (float)index / (float)SPRAYS) * weald_random_between(index, 1, 0.4F, 0.47F);
    vec2s offset = {{reach * cosf(angle), reach * sinf(angle)}};
    float heading = atan2f(offset.y - 0.2F, offset.x) + weald_random_between(index, 2, -0.4F, 0.4F);
    spray placed = {.direction = {{cosf(heading), sinf(heading)}},
                    .length = length,
                    .width = glm_min(length * aspect, 0.5F),
                    .shade = 1 + SHADE_RANGE * (float)(index % 3 - 1)};
    for (int axis = 0; axis < 2; axis++) { /* A cut edge would show the card. */
        float half = hypotf(placed.length * placed.direction.raw[axis],
                            placed.width * placed.direction.raw[1 - axis]) /
                     2;
        placed.center.raw[axis] = glm_clamp(0.5F + offset.raw[axis], half + 0.02F, 0.98F - half);
    }
    return placed;
}

/* Takes the nearest pixel: averaging would thin needles away under an alpha test. */
static void paint_spray(const weald_image *leaf, const spray *copy, weald_image *clump) {
    float reach = hypotf(copy->length, copy->width) / 2;
    int top = weald_max((int)((copy->center.y - reach) * (float)clump->height), 1);
    int bottom =
        weald_min((int)((copy->center.y + reach) * (float)clump->height), clump->height - 2);
    for (int y = top; y <= bottom; y++) {
        for (int x = 1; x < clump->width - 1; x++) {
            vec2s at = {{((float)x + 0.5F) / (float)clump->width - copy->center.x,
                         ((float)y + 0.5F) / (float)clump->height - copy->center.y}};
            float u = 0.5F + glms_vec2_cross(copy->direction, at) / copy->width;
            float v = 0.5F - glms_vec2_dot(copy->direction, at) / copy->length;
            if (u < 0 || u >= 1 || v < 0 || v >= 1) {
                continue;
            }
            weald_pixel pixel = *weald_image_at(leaf, (int)(u * (float)leaf->width),
                                                (int)(v * (float)leaf->height));
            if (pixel.alpha >= 128) {
                *weald_image_at(clump, x, y) =
                    weald_pixel_from_linear(glms_vec3_scale(weald_linear(pixel), copy->shade), 1);
            }
        }
    }
}

bool weald_clump_texture(const weald_image *leaf, const weald_look *look, weald_image *clump,
                         weald_error *error) {
    if (!weald_image_create(clump, leaf->width, leaf->height, error)) {
        return false;
    }
    weald_pixel clear = weald_pixel_from_linear(mean_color(leaf), 0);
    for (int i = 0; i < clump->width * clump->height; i++) {
        clump->pixels[i] = clear;
    }
    for (int i = 0; i < SPRAYS; i++) {
        spray copy = place_spray(i, look->leaf_aspect);
        paint_spray(leaf, &copy, clump);
    }
    return true;
}
