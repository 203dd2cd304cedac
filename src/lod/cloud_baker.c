/* A cloud is a heap on a flat base. Rays climb through the layer in which the heaps stand. */
#include "lod/cloud_baker.h"

#include "core/memory.h"
#include "core/noise.h"
#include "core/parallel.h"

enum { SIDE = 1024, FIELD_SIDE = 256, MOST_STEPS = 40 };

/* Lengths are in heights of the base. */
static const float THICKNESS = 0.55F;
static const float FIELD_PERIOD = 14;
static const float ROUGHNESS = 0.21F; /* In thicknesses. */

typedef struct {
    float heaps[FIELD_SIDE][FIELD_SIDE];   /* Their tops, in thicknesses; negative between them. */
    float billows[FIELD_SIDE][FIELD_SIDE]; /* Roughen them. */
    vec3s to_sun;
    weald_image *picture;
} cloud_layer;

static float octaves(uint64_t key, int column, int row, int period, int count) {
    float sum = 0;
    for (int i = 0; i < count; i++, period *= 2) {
        sum += weald_tiled_noise(key + i, (double)column * period / FIELD_SIDE,
                                 (double)row * period / FIELD_SIDE, period, period) /
               (float)(1 << i);
    }
    return sum;
}

static inline float field_at(const float field[FIELD_SIDE][FIELD_SIDE], float x, float y) {
    const int mask = FIELD_SIDE - 1;
    int column = weald_floor(x);
    int row = weald_floor(y);
    const float *south = field[row & mask];
    const float *north = field[(row + 1) & mask];
    float east = x - (float)column;
    return weald_mix(weald_mix(south[column & mask], south[(column + 1) & mask], east),
                     weald_mix(north[column & mask], north[(column + 1) & mask], east),
                     y - (float)row);
}

/* Noise in space, from a stack of slices that lie far apart in the field. One slice for all levels
 * would draw the clouds out into streaks. */
static inline float billow_at(const cloud_layer *layer, float x, float y, float level,
                              float scale) {
    float height = 1.3F * scale * level;
    float slice = (float)weald_floor(height);
    return weald_mix(
        field_at(layer->billows, scale * x + 71 * slice, scale * y + 43 * slice),
        field_at(layer->billows, scale * x + 71 * (slice + 1), scale * y + 43 * (slice + 1)),
        height - slice);
}

/* How deep a place is inside a cloud, in thicknesses; negative outside. */
static inline float depth_at(const cloud_layer *layer, vec3s place, float level) {
    vec3s at = glms_vec3_scale(place, FIELD_SIDE / FIELD_PERIOD);
    float depth = field_at(layer->heaps, at.x, at.y) - 0.9F * level * level -
                  1.5F * glm_max(0.12F - level, 0);
    if (depth < -ROUGHNESS) {
        return depth;
    }
    return depth + ROUGHNESS * (billow_at(layer, at.x, at.y, level, 4) +
                                0.4F * billow_at(layer, at.y, at.x, level, 11));
}

/* Along a ray, to a height over a small round earth, which keeps the furthest clouds large. */
static float distance_to(vec3s ray, float height) {
    const float radius = 60;
    return sqrtf(glm_pow2(radius * ray.z) + height * (2 * radius + height)) - radius * ray.z;
}

static weald_pixel look_along(const cloud_layer *layer, vec3s ray) {
    const float opacity = 130; /* For each unit of depth and of length. */
    float entry = distance_to(ray, 1);
    float exit = distance_to(ray, 1 + THICKNESS);
    float least_step = (exit - entry) / MOST_STEPS;
    float cover = 0;
    float light = 0;
    for (float distance = entry; distance < exit && cover < 0.96F;) {
        float level = (distance - entry) / (exit - entry);
        vec3s place = glms_vec3_scale(ray, distance);
        float depth = depth_at(layer, place, level);
        if (depth > 0) {
            float share = (1 - cover) * glm_min(opacity * depth * least_step, 1);
            float shade = depth_at(layer, weald_along(place, layer->to_sun, 0.14F), level + 0.14F);
            light += share * glm_clamp_zo(0.5F + 0.9F * level - 2.6F * shade);
            cover += share;
        }
        distance += glm_max(least_step, -0.55F * (depth + ROUGHNESS / 2));
    }
    return (weald_pixel){weald_byte(cover * glm_smoothstep(0, 0.2F, ray.z)),
                         weald_byte(cover > 0 ? light / cover : 0.8F), 0, 255};
}

static bool paint_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const cloud_layer *layer = user;
    for (int column = 0; column < SIDE; column++) {
        vec2s at = {{(2 * (float)column + 1) / SIDE - 1, (2 * (float)row + 1) / SIDE - 1}};
        float square = glms_vec2_norm2(at);
        vec3s ray = glms_vec3_divs(weald_vec3(2 * at.x, 2 * at.y, 1 - square), 1 + square);
        if (ray.z > 0) {
            *weald_image_at(layer->picture, column, (int)row) = look_along(layer, ray);
        }
    }
    return true;
}

bool weald_clouds_paint(weald_image *picture, vec3s to_sun, const weald_context *context,
                        weald_error *error) {
    cloud_layer *layer = weald_allocate(1, sizeof *layer, error);
    if (!layer) {
        return false;
    }
    layer->to_sun = to_sun;
    layer->picture = picture;
    for (int row = 0; row < FIELD_SIDE; row++) {
        for (int column = 0; column < FIELD_SIDE; column++) {
            layer->heaps[row][column] = 0.8F * octaves(0xc10d, column, row, 8, 3) +
                                        0.35F * octaves(0xba2c, column, row, 2, 1) - 0.3F;
            layer->billows[row][column] = octaves(0xb111, column, row, 16, 3);
        }
    }
    bool painted = weald_image_create(picture, SIDE, SIDE, error) &&
                   weald_parallel_for("painting clouds", SIDE, paint_row, layer, context, error);
    free(layer);
    return painted;
}
