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
            /* Centres keep off the sides, or two would meet and make one wide border. */
            float across = x - (float)column - 0.15F - 0.7F * (float)(uint8_t)bits / 256;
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

/* Long ridges that part and join, broken into blocks, with lichen on their tops. */
static vec3s furrowed(const sample *at) {
    float u = at->u + 0.02F * noise(at, WARP_ACROSS, 6, 5) + 0.007F * noise(at, FLAKES, 30, 44);
    float v = at->v + 0.06F * noise(at, WARP_ALONG, 30, 8);
    cell ridge = cell_at(u, v, CELLS, 18, 3);
    cell block = cell_at(u, v, CRACKS, 30, 16);
    float height = glm_smoothstep(-0.05F, 0.5F, ridge.edge);
    float broken = weald_mix(0.55F, 0.8F + 0.5F * block.own, glm_smoothstep(0, 0.25F, block.edge));
    float grain = 1 + 0.3F * noise(at, GRAIN, 100, 24) + 0.35F * noise(at, FINE, 110, 110);
    float lichen = height * (0.4F + noise(at, BLOTCH, 7, 4));
    return blend(at, lichen, weald_mix(0.27F, 1.25F, height) * broken * grain);
}

/* Long plates of thin flakes, between ragged fissures that open and close. */
static vec3s plated(const sample *at) {
    float u = at->u + 0.015F * noise(at, WARP_ACROSS, 7, 6) + 0.008F * noise(at, MARKS, 24, 50);
    float v = at->v + 0.04F * rough_noise(at, WARP_ALONG, 22, 8);
    cell plate = cell_at(u, v, CELLS, 13, 3);
    cell flake = cell_at(u, v, FLAKES, 26, 20);
    float fissure = 0.28F + 0.3F * noise(at, CRACKS, 9, 7);
    float height =
        glm_smoothstep(0, glm_max(fissure, 0.05F), plate.edge + 0.12F * (flake.own - 0.3F));
    float flaking = weald_mix(0.6F, 0.7F + 0.55F * flake.own + 0.3F * flake.down,
                              glm_smoothstep(0, 0.18F, flake.edge));
    float weathered = height * (0.6F * plate.own + 0.9F * flake.own - 0.1F);
    return blend(at, weathered,
                 weald_mix(0.3F, 1.1F, height) * flaking * (1 + 0.3F * noise(at, FINE, 100, 80)));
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

/* Thin skin: faint rings and streaks, pores, and specks of lichen. */
static vec3s smooth(const sample *at) {
    float lichen = glm_smoothstep(
        -0.1F, 0.5F, 0.7F * rough_noise(at, BLOTCH, 7, 6) + 0.35F * noise(at, FLAKES, 52, 60));
    float pores = glm_smoothstep(0.5F, 0.75F, noise(at, MARKS, 40, 96));
    float tone = 1 + 0.3F * rough_noise(at, GRAIN, 11, 2) + 0.14F * noise(at, CRACKS, 9, 56) +
                 0.22F * noise(at, FINE, 110, 110);
    return blend(at, 0.8F * lichen, tone * (1 - 0.45F * pores));
}

/* Bands that peel, with dark dashes, and rough scars where the bark has split. */
static vec3s papery(const sample *at) {
    float fray = noise(at, FINE, 70, 90);
    float wear = noise(at, BLOTCH, 5, 7);
    float dashes = glm_smoothstep(0.3F, 0.6F, noise(at, MARKS, 20, 100));
    float streaks =
        glm_smoothstep(0.42F, 0.56F, noise(at, CRACKS, 8, 34) + 0.2F * fray + 0.25F * wear);
    float scars =
        glm_smoothstep(0.4F, 0.58F, 0.9F * wear + 0.3F * noise(at, FLAKES, 44, 26) + 0.1F * fray);
    float bands = 0.9F + 0.24F * rough_noise(at, GRAIN, 3, 14) + 0.1F * fray - 0.15F * wear;
    float dark = glm_max(0.65F * dashes, glm_max(0.93F * streaks, scars * (0.96F + 0.1F * fray)));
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
