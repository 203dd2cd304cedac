/* Paints a clump as tufts of small copies of the leaf picture. From afar the copies blur together,
 * and it is the tufts' gaps and shading that keep a card from looking like a plate. */
#include "core/random.h"
#include "tree/meshing/clumps.h"

enum { TUFTS = 13, MOST_SPRAYS = 1000, OPAQUE = 128 };

/* Lengths and areas are shares of the picture's. */
static const float SPRAY_AREA = 0.028F;
static const float TUFT_REACH = 0.44F;   /* From the middle to the outermost tuft. */
static const float TUFT_GROWTH = 0.024F; /* A tuft of n copies has √n times this radius. */
static const float BORDER = 0.01F;       /* Left clear, since a cut edge would show the card. */

static const float TUFT_SHADE = 0.45F; /* Tufts are up to this much lighter or darker. */
static const float DEPTH_SHADE = 9;    /* How fast copies darken away from their tuft's middle. */

/* One copy, in shares of the picture. */
typedef struct {
    vec2s center, direction;
    float length, width, shade;
} spray;

/* The pixel at (u, v) of the leaf's card; transparent beside the leaf. */
static weald_pixel leaf_pixel(const weald_image *leaf, weald_leaf_shape shape, float u, float v) {
    bool is_beside_triangle = shape == WEALD_LEAF_TRIANGLE && 2 * fabsf(u - 0.5F) > 1 - v;
    if (u < 0 || u >= 1 || v < 0 || v >= 1 || is_beside_triangle) {
        return (weald_pixel){0};
    }
    return *weald_image_at(leaf, (int)(u * (float)leaf->width), (int)(v * (float)leaf->height));
}

/* Returns how many pixels are opaque, and their mean colour. */
static int measure_leaf(const weald_image *leaf, weald_leaf_shape shape, vec3s *color) {
    vec3s sum = glms_vec3_zero();
    int count = 0;
    for (int y = 0; y < leaf->height; y++) {
        for (int x = 0; x < leaf->width; x++) {
            weald_pixel pixel = leaf_pixel(leaf, shape, ((float)x + 0.5F) / (float)leaf->width,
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

static vec2s spiral_offset(int index, float radius) {
    float angle = WEALD_GOLDEN_ANGLE * (float)index;
    return (vec2s){{radius * cosf(angle), radius * sinf(angle)}};
}

/* Copies go to the tufts in turn, each farther out than the last, and fan out as on a bough. */
static spray place_spray(int index, float aspect) {
    int tuft = index % TUFTS, turn = index / TUFTS;
    float size = weald_random_between(tuft, 2, 0.6F, 1.3F);
    float depth = TUFT_GROWTH * size * sqrtf((float)turn);
    vec2s within = spiral_offset(turn + 3 * tuft, depth);
    vec2s offset = glms_vec2_add(
        spiral_offset(tuft, TUFT_REACH * sqrtf(((float)tuft + 0.3F) / TUFTS)), within);
    float heading = atan2f(offset.y + 4 * within.y - 0.35F, offset.x + 4 * within.x) +
                    weald_random_between(index, 1, -0.4F, 0.4F);
    float length =
        weald_random_between(index, 0, 0.8F, 1.2F) * glm_min(sqrtf(SPRAY_AREA / aspect), 0.3F);
    spray placed = {.direction = {{cosf(heading), sinf(heading)}},
                    .length = length,
                    .width = length * aspect,
                    .shade = (1 + weald_random_between(tuft, 3, -TUFT_SHADE, TUFT_SHADE)) *
                             expf(-DEPTH_SHADE * depth / size)};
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

/* Paints behind what is there. Takes the nearest pixel, since averaging would thin needles away
 * under an alpha test. Returns how many pixels it made opaque. */
static int paint_spray(const weald_image *leaf, const weald_look *look, const spray *copy,
                       weald_image *clump) {
    int columns[2], rows[2], gained = 0;
    pixels_near(copy->center.x, hypotf(copy->length, copy->width) / 2, clump->width, columns);
    pixels_near(copy->center.y, hypotf(copy->length, copy->width) / 2, clump->height, rows);
    for (int y = rows[0]; y <= rows[1]; y++) {
        for (int x = columns[0]; x <= columns[1]; x++) {
            vec2s at = {{((float)x + 0.5F) / (float)clump->width - copy->center.x,
                         ((float)y + 0.5F) / (float)clump->height - copy->center.y}};
            weald_pixel pixel = leaf_pixel(
                leaf, look->leaf_shape, 0.5F + glms_vec2_cross(copy->direction, at) / copy->width,
                0.5F - glms_vec2_dot(copy->direction, at) / copy->length);
            weald_pixel *target = weald_image_at(clump, x, y);
            if (pixel.alpha >= OPAQUE && target->alpha == 0) {
                gained++;
                *target =
                    weald_pixel_from_linear(glms_vec3_scale(weald_linear(pixel), copy->shade), 1);
            }
        }
    }
    return gained;
}

/* Makes `color` the mean of the opaque pixels, and gives it to the others, for filtering. */
static void restore_color(weald_image *clump, vec3s color) {
    vec3s painted;
    measure_leaf(clump, WEALD_LEAF_CARD, &painted);
    vec3s gain = glms_vec3_div(color, glms_vec3_adds(painted, FLT_EPSILON));
    for (int i = 0; i < clump->width * clump->height; i++) {
        weald_pixel *pixel = &clump->pixels[i];
        *pixel = pixel->alpha
                     ? weald_pixel_from_linear(glms_vec3_mul(weald_linear(*pixel), gain), 1)
                     : weald_pixel_from_linear(color, 0);
    }
}

bool weald_clump_texture(const weald_image *leaf, const weald_look *look, weald_image *clump,
                         weald_error *error) {
    if (!weald_image_create(clump, leaf->width, leaf->height, error)) {
        return false;
    }
    vec3s color;
    int pixels = leaf->width * leaf->height;
    float leaf_fill = (float)measure_leaf(leaf, look->leaf_shape, &color) / (float)pixels;

    int missing = (int)(weald_clump_fill(leaf_fill) * (float)pixels);
    for (int i = 0; missing > 0 && i < MOST_SPRAYS; i++) {
        spray copy = place_spray(i, look->leaf_aspect);
        missing -= paint_spray(leaf, look, &copy, clump);
    }
    restore_color(clump, color);
    return true;
}
