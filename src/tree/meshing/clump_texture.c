/* Paints each cell of the clump picture as a bough: copies of the leaf picture, at their true size,
 * fanning out from the foot of the cell. */
#include "core/noise.h"
#include "core/random.h"
#include "tree/meshing/clumps.h"

enum { MOST_SPRAYS = 150, OPAQUE = 128 };

static const float MOST_FILL = 0.8F;
/* A group's cover grows as about this power of its leaves' fill. The cells follow, which makes up
 * for meshing's taking every leaf to be a usual one. */
static const float FILL_POWER = 0.85F;

static const float FAN = 0.8F;                /* Radians, at the sides of a square cell. */
static const float LOBES = 4;                 /* Along a cell's side. */
static const float LEAVES = 9, SPRIGS = 4.5F; /* About as many along a copy. */
static const float SPRIG_SHADE = 0.9F;        /* How unevenly sprigs catch the light. */
static const float BACK_SHADE = 0.25F;        /* The hindmost copy's light, over the foremost's. */

/* Places in a cell are in its heights, from its middle, with y upwards. */
typedef struct {
    const weald_image *leaf;
    const weald_look *look;
    float leaf_fill;
    vec3s color; /* The mean of the leaf. */
    weald_image *clump;
    int cell;
} canvas;

typedef struct {
    vec2s center, direction;
    float length, width; /* A negative width mirrors it. */
    float shade;
    uint64_t key;
} spray;

static weald_pixel *cell_pixel(const canvas *work, int x, int y) {
    int side = work->clump->width / 2;
    return weald_image_at(work->clump, work->cell % 2 * side + x, work->cell / 2 * side + y);
}

/* The pixel at (u, v) of the leaf's card; transparent beside the leaf. */
static weald_pixel leaf_pixel(const weald_image *leaf, weald_leaf_shape shape, float u, float v) {
    bool is_beside_triangle = shape == WEALD_LEAF_TRIANGLE && 2 * fabsf(u - 0.5F) > 1 - v;
    if (u < 0 || u >= 1 || v < 0 || v >= 1 || is_beside_triangle) {
        return (weald_pixel){0};
    }
    return *weald_image_at(leaf, (int)(u * (float)leaf->width), (int)(v * (float)leaf->height));
}

/* Returns the opaque share, and its mean colour. */
static float measure_leaf(const weald_image *leaf, weald_leaf_shape shape, vec3s *color) {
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
    return (float)count / (float)(leaf->width * leaf->height);
}

/* Copies spread evenly, by the R2 sequence (Roberts 2018). */
static spray place_spray(const canvas *work, int index, float filled, float wanted) {
    uint64_t key = weald_hash(work->cell, index);
    float aspect = work->look->leaf_aspect, length = 1 / weald_cell_span(work->cell);
    float usual_gain = work->leaf_fill * glm_pow2(length) * (1 - filled);
    length *= sqrtf(glm_clamp((wanted - filled) / usual_gain, 0.4F, 1)) *
              weald_random_between(key, 0, 0.8F, 1.05F);
    float room = 1 - length * 0.45F;
    float x = fmodf(0.5F + 0.7548777F * (float)index, 1) - 0.5F;
    float y = fmodf(0.05F + 0.5698403F * (float)index, 1) - 0.5F;
    float heading =
        FAN * glm_min(glm_pow2(aspect), 1) * (2 * x + weald_random_between(key, 1, -0.4F, 0.4F));
    return (spray){.center = {{x * room * aspect, y * room}},
                   .direction = {{sinf(heading), cosf(heading)}},
                   .length = length,
                   .width = length * aspect * (index % 2 ? -1.0F : 1.0F),
                   .shade = weald_mix(1, BACK_SHADE, filled / MOST_FILL) *
                            weald_random_between(key, 2, 0.8F, 1.2F),
                   .key = key};
}

/* A straight cut would show the card, so copies thin out, leaf by leaf, towards a lobed outline.
 * `on_copy` is in the copy's lengths. */
static bool is_spared(int cell, const spray *copy, vec2s in_cell, vec2s on_copy) {
    vec2s squares = {{glm_pow2(2 * in_cell.x - 1), glm_pow2(2 * in_cell.y - 1)}};
    float out = sqrtf(glms_vec2_norm(squares));
    out *= 1.1F + 0.25F * weald_noise(cell, LOBES * in_cell.x, LOBES * in_cell.y);
    return out + 0.4F * weald_noise(copy->key, LEAVES * on_copy.x, LEAVES * on_copy.y) < 0.92F;
}

/* Paints behind what is there. Takes the nearest pixel, since averaging would thin needles away
 * under an alpha test. Returns the share of the cell that it made opaque. */
static float paint_spray(const canvas *work, const spray *copy) {
    int side = work->clump->width / 2, gained = 0;
    float reach = hypotf(copy->length, copy->width) / 2;
    int last_row = weald_min((int)((0.5F - copy->center.y + reach) * (float)side), side - 2);
    for (int y = weald_max((int)((0.5F - copy->center.y - reach) * (float)side), 1); y <= last_row;
         y++) {
        for (int x = 1; x < side - 1; x++) {
            weald_pixel *target = cell_pixel(work, x, y);
            if (target->alpha > 0) {
                continue;
            }
            float u = ((float)x + 0.5F) / (float)side, v = ((float)y + 0.5F) / (float)side;
            vec2s at = {
                {(u - 0.5F) * work->look->leaf_aspect - copy->center.x, 0.5F - v - copy->center.y}};
            float along = 0.5F + glms_vec2_dot(copy->direction, at) / copy->length;
            float across = 0.5F + glms_vec2_cross(at, copy->direction) / copy->width;
            weald_pixel pixel = leaf_pixel(work->leaf, work->look->leaf_shape, across, 1 - along);
            if (pixel.alpha >= OPAQUE &&
                is_spared(work->cell, copy, (vec2s){{u, v}}, (vec2s){{across, along}})) {
                float shade =
                    copy->shade *
                    expf(SPRIG_SHADE * weald_noise(~copy->key, SPRIGS * across, SPRIGS * along));
                *target = weald_pixel_from_linear(glms_vec3_scale(weald_linear(pixel), shade), 1);
                gained++;
            }
        }
    }
    return (float)gained / (float)(side * side);
}

/* Makes `color` the mean of the cell's opaque pixels, and gives it to the others, for filtering. */
static void restore_color(const canvas *work) {
    int side = work->clump->width / 2;
    vec3s sum = glms_vec3_broadcast(FLT_EPSILON);
    float count = 0;
    for (int i = 0; i < side * side; i++) {
        const weald_pixel *pixel = cell_pixel(work, i % side, i / side);
        sum = glms_vec3_add(sum, weald_linear(*pixel));
        count += (float)(pixel->alpha > 0);
    }
    vec3s gain = glms_vec3_div(glms_vec3_scale(work->color, count), sum);
    for (int i = 0; i < side * side; i++) {
        weald_pixel *pixel = cell_pixel(work, i % side, i / side);
        *pixel = pixel->alpha
                     ? weald_pixel_from_linear(glms_vec3_mul(weald_linear(*pixel), gain), 1)
                     : weald_pixel_from_linear(work->color, 0);
    }
}

static void paint_cell(const canvas *work) {
    const float near_enough = 0.005F;
    float wanted =
        weald_cell_fill(work->cell) * powf(work->leaf_fill / WEALD_USUAL_FILL, FILL_POWER);
    wanted = glm_min(wanted, MOST_FILL);
    float filled = 0;
    for (int i = 0; filled < wanted - near_enough && i < MOST_SPRAYS; i++) {
        spray copy = place_spray(work, i, filled, wanted);
        filled += paint_spray(work, &copy);
    }
    restore_color(work);
}

bool weald_clump_texture(const weald_image *leaf, const weald_look *look, weald_image *clump,
                         weald_error *error) {
    if (!weald_image_create(clump, leaf->width, leaf->width, error)) {
        return false;
    }
    canvas work = {.leaf = leaf, .look = look, .clump = clump};
    work.leaf_fill = measure_leaf(leaf, look->leaf_shape, &work.color);
    for (; work.cell < WEALD_CELLS; work.cell++) {
        paint_cell(&work);
    }
    return true;
}
