/* Bark from noise and cells (Worley 1996) that repeat both ways. Crevices are shaded, but no side
 * is lit, since the sun may stand anywhere. */
#include "tree/paint/paint.h"

#include "core/noise.h"
#include "core/random.h"

/* A place in the picture, 0 to 1 both ways, and the two colours in linear light. */
typedef struct {
    float u, v;
    vec3s color, second;
} sample;

/* Each layer of noise has its own key. */
enum { WARP_ACROSS, WARP_ALONG, GRAIN, BLOTCH, CELLS, CRACKS, FLAKES, MARKS, FINE };

static float noise(const sample *at, uint64_t key, int across, int along) {
    return weald_tiled_noise(weald_hash(0, key), at->u * (float)across, at->v * (float)along,
                             across, along);
}

/* Two octaves. */
static float rough_noise(const sample *at, uint64_t key, int across, int along) {
    return 0.75F * noise(at, key, across, along) + 0.4F * noise(at, ~key, 3 * across, 3 * along);
}

typedef struct {
    float edge; /* How far the cell's border is, in cell widths. */
    float own;  /* 0 to 1, the same over the cell. */
    float down; /* From its centre, in cell heights. */
} cell;

static cell cell_at(float u, float v, uint64_t key, int columns, int rows) {
    float x = u * (float)columns;
    float y = v * (float)rows;
    float nearest[2] = {INFINITY, INFINITY};
    cell found = {0};
    for (int row = weald_floor(y) - 1; row <= weald_floor(y) + 1; row++) {
        for (int column = weald_floor(x) - 1; column <= weald_floor(x) + 1; column++) {
            uint64_t bits =
                weald_hash_cell(key, (column + 2 * columns) % columns, (row + 2 * rows) % rows);
            float across = x - (float)column - (float)(uint8_t)bits / 256;
            float down = y - (float)row - (float)(uint8_t)(bits >> 8) / 256;
            float distance = across * across + down * down;
            nearest[1] = glm_min(nearest[1], glm_max(nearest[0], distance));
            if (distance < nearest[0]) {
                nearest[0] = distance;
                found = (cell){.own = (float)(uint8_t)(bits >> 16) / 256, .down = down};
            }
        }
    }
    found.edge = sqrtf(nearest[1]) - sqrtf(nearest[0]);
    return found;
}

static vec3s blend(const sample *at, float share, float tone) {
    return glms_vec3_scale(glms_vec3_lerp(at->color, at->second, glm_clamp_zo(share)), tone);
}

/* Long ridges that part and join, broken by cross cracks, with lichen on their tops. */
static vec3s furrowed(const sample *at) {
    float u = at->u + 0.014F * rough_noise(at, WARP_ACROSS, 8, 9);
    float v = at->v + 0.03F * noise(at, WARP_ALONG, 24, 8);
    cell ridge = cell_at(u, v, CELLS, 15, 3);
    float height = glm_smoothstep(0, 0.5F, ridge.edge);
    sample shifted = {.u = at->u, .v = at->v + ridge.own};
    float crack = 1 - glm_smoothstep(0, 0.14F, fabsf(noise(&shifted, CRACKS, 9, 14)));
    float grain = 0.2F * noise(at, GRAIN, 96, 20) + 0.2F * noise(at, FINE, 90, 90);
    float lichen = height * (0.4F + 1.1F * rough_noise(at, BLOTCH, 4, 3));
    return blend(at, lichen,
                 weald_mix(0.2F, 1.15F + 0.3F * ridge.own, height) * (1 - 0.4F * crack) *
                     (1 + grain));
}

/* Broad plates of thin flakes between deep, narrow fissures. */
static vec3s plated(const sample *at) {
    float u = at->u + 0.012F * rough_noise(at, WARP_ACROSS, 7, 12);
    float v = at->v + 0.025F * rough_noise(at, WARP_ALONG, 16, 8);
    cell plate = cell_at(u, v, CELLS, 10, 4);
    cell flake = cell_at(u, v, FLAKES, 26, 18);
    float height = glm_smoothstep(0.01F, 0.24F, plate.edge);
    float flaking = weald_mix(0.75F, 0.9F + 0.3F * flake.own, glm_smoothstep(0, 0.14F, flake.edge));
    float weathered = height * (0.7F * plate.own + 0.7F * flake.own - 0.2F);
    return blend(at, weathered,
                 weald_mix(0.2F, 1.1F, height) * flaking * (1 + 0.18F * noise(at, FINE, 100, 70)));
}

/* Small round scales, each lifting at its lower edge. */
static vec3s scaly(const sample *at) {
    float u = at->u + 0.01F * noise(at, WARP_ACROSS, 24, 24);
    float v = at->v + 0.014F * noise(at, WARP_ALONG, 30, 24);
    cell scale = cell_at(u, v, CELLS, 24, 16);
    float height = glm_smoothstep(0, 0.22F, scale.edge);
    float tone = weald_mix(0.5F, 0.9F + 0.35F * scale.own + 0.3F * scale.down, height);
    float weathered = 0.5F * scale.own + 0.9F * rough_noise(at, BLOTCH, 5, 3) + 0.1F;
    return blend(at, weathered,
                 tone * (1 + 0.2F * noise(at, FINE, 100, 100) + 0.2F * noise(at, GRAIN, 14, 3)));
}

/* Thin skin: faint rings and streaks, pores, and patches of lichen. */
static vec3s smooth(const sample *at) {
    float lichen = glm_smoothstep(0.1F, 0.4F,
                                  rough_noise(at, BLOTCH, 5, 5) + 0.2F * noise(at, FLAKES, 44, 50));
    float pores = glm_smoothstep(0.55F, 0.8F, noise(at, MARKS, 36, 100));
    float tone = 1 + 0.2F * rough_noise(at, GRAIN, 9, 2) + 0.13F * noise(at, CRACKS, 6, 64) +
                 0.12F * noise(at, FINE, 110, 110);
    return blend(at, 0.7F * lichen, tone * (1 - 0.35F * pores));
}

/* Bands that peel, with dark dashes and a few rough scars. */
static vec3s papery(const sample *at) {
    float fray = noise(at, FINE, 64, 80);
    float dashes = glm_smoothstep(0.42F, 0.62F, noise(at, MARKS, 13, 84));
    float streaks = glm_smoothstep(0.5F, 0.62F, noise(at, CRACKS, 5, 26) + 0.16F * fray);
    float scars = glm_smoothstep(0.44F, 0.54F,
                                 rough_noise(at, BLOTCH, 4, 5) + 0.14F * noise(at, FLAKES, 50, 22));
    float bands = 0.94F + 0.13F * rough_noise(at, GRAIN, 2, 12) + 0.05F * fray;
    float dark = glm_max(0.7F * dashes, glm_max(0.93F * streaks, scars * (0.97F + 0.08F * fray)));
    return blend(at, dark, bands);
}

void weald_paint_bark(const weald_bark_paint *paint, weald_image *image) {
    static vec3s (*const styles[])(const sample *) = {[WEALD_BARK_FURROWED] = furrowed,
                                                      [WEALD_BARK_PLATED] = plated,
                                                      [WEALD_BARK_SCALY] = scaly,
                                                      [WEALD_BARK_SMOOTH] = smooth,
                                                      [WEALD_BARK_PAPERY] = papery};
    sample at = {.color = weald_linear(paint->color), .second = weald_linear(paint->second_color)};
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            at.u = ((float)x + 0.5F) / (float)image->width;
            at.v = ((float)y + 0.5F) / (float)image->height;
            *weald_image_at(image, x, y) = weald_pixel_from_linear(styles[paint->style](&at), 1);
        }
    }
}
