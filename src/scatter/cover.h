/* The exact sampler's two questions: is a dart clear, and which quarters of a square are covered?
 * Each is answered in portable C, and again in AVX2 with the same result. */
#pragma once

#include "scatter/lanes.h"

/* A disk reaches less than 1.5 cells, so those that cover a place are in a block of 4 by 4 cells.
 * Which block that is depends on the quadrant of its cell that the place is in. */
typedef struct {
    weald_dart_grid grid;
    int back[4];                     /* From the cell to the block's first. */
    weald_cell_point corners[4][16]; /* Of the block's cells. */
} weald_blocks;

static inline weald_blocks weald_blocks_of(const weald_dart_grid *grid) {
    weald_blocks blocks = {.grid = *grid};
    for (int quadrant = 0; quadrant < 4; quadrant++) {
        int west = 2 - quadrant % 2;
        int south = 2 - quadrant / 2;
        blocks.back[quadrant] = south * grid->columns + west;
        for (int i = 0; i < 16; i++) {
            blocks.corners[quadrant][i] = (weald_cell_point){
                (int16_t)((i % 4 - west) * grid->side), (int16_t)((i / 4 - south) * grid->side)};
        }
    }
    return blocks;
}

static inline int weald_quadrant_of(const weald_dart_grid *grid, weald_cell_point place) {
    return (place.x >= grid->side / 2) + 2 * (place.y >= grid->side / 2);
}

/* How a square is cut. Its quarters overlap by a step where its side is odd. */
typedef struct {
    int16_t last;  /* A quarter's last step. */
    int16_t shift; /* From the first quarter to the second. */
} weald_quartering;

/* ---- Portable ---- */

/* The offsets from a place to the disks of its block. */
static inline void weald_block_offsets(const weald_blocks *blocks, uint32_t cell,
                                       weald_cell_point place, weald_cell_point offsets[16]) {
    int quadrant = weald_quadrant_of(&blocks->grid, place);
    const weald_cell_point *first = blocks->grid.disks + cell - blocks->back[quadrant];
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            weald_cell_point disk = first[row * blocks->grid.columns + column];
            weald_cell_point corner = blocks->corners[quadrant][4 * row + column];
            offsets[4 * row + column] = (weald_cell_point){(int16_t)(disk.x + corner.x - place.x),
                                                           (int16_t)(disk.y + corner.y - place.y)};
        }
    }
}

static inline bool weald_is_clear(const weald_blocks *blocks, uint32_t cell,
                                  weald_cell_point dart) {
    weald_cell_point offsets[16];
    weald_block_offsets(blocks, cell, dart, offsets);
    int meets = 0;
    for (int i = 0; i < 16; i++) {
        meets |=
            weald_length_squared(offsets[i].x, offsets[i].y) < (uint32_t)blocks->grid.clearance;
    }
    return !meets;
}

/* Along one axis, the squared distance to the farther end of the steps from `first` to `last`. */
static inline uint32_t weald_farthest(int16_t offset, int first, int last) {
    int16_t back = (int16_t)(offset - first);
    int16_t forth = (int16_t)(last - offset);
    return weald_length_squared(back > forth ? back : forth, 0);
}

/* A disk covers a quarter if it covers its farthest corner. */
static inline uint32_t weald_quarters_under(int16_t x, int16_t y, uint32_t clearance,
                                            weald_quartering cut) {
    uint32_t west = weald_farthest(x, 0, cut.last);
    uint32_t east = weald_farthest(x, cut.shift, cut.shift + cut.last);
    uint32_t south = weald_farthest(y, 0, cut.last);
    uint32_t north = weald_farthest(y, cut.shift, cut.shift + cut.last);
    return (west + south < clearance) | (east + south < clearance) << 1 |
           (west + north < clearance) << 2 | (east + north < clearance) << 3;
}

/* A bit for each quarter that no one disk or obstacle covers, of the square that starts at
 * `corner`: 1 for the south-west, 2 for the south-east, then 4 and 8 for the north. */
static inline int weald_free_quarters(const weald_blocks *blocks, uint32_t cell,
                                      weald_cell_point corner, weald_quartering cut) {
    const weald_dart_grid *grid = &blocks->grid;
    weald_cell_point offsets[16];
    weald_block_offsets(blocks, cell, corner, offsets);
    uint32_t covered = 0;
    for (int i = 0; i < 16; i++) {
        covered |= weald_quarters_under(offsets[i].x, offsets[i].y, grid->clearance, cut);
    }
    for (uint32_t i = grid->first_obstacles[cell]; i; i = grid->obstacles.items[i].next) {
        const weald_obstacles *near = &grid->obstacles.items[i];
        for (int lane = 0; lane < WEALD_OBSTACLE_LANES; lane++) {
            covered |= weald_quarters_under((int16_t)(near->places[lane].x - corner.x),
                                            (int16_t)(near->places[lane].y - corner.y),
                                            near->clearances[lane], cut);
        }
    }
    return (int)(~covered & 15);
}

/* ---- In AVX2 ---- */

#if WEALD_X86
/* The southern two rows of the block if `half` is 0, and the northern if it is 1. */
WEALD_AVX2 static inline __m256i weald_block_offsets_avx2(const weald_blocks *blocks, uint32_t cell,
                                                          weald_cell_point place, int half) {
    int columns = blocks->grid.columns;
    int quadrant = weald_quadrant_of(&blocks->grid, place);
    const weald_cell_point *row =
        blocks->grid.disks + cell - blocks->back[quadrant] + 2 * half * columns;
    __m256i disks = _mm256_loadu2_m128i((const void *)(row + columns), (const void *)row);
    __m256i corners = weald_lanes_load(&blocks->corners[quadrant][8 * half]);
    return _mm256_sub_epi16(_mm256_add_epi16(disks, corners), weald_lanes_of(place));
}

WEALD_AVX2 static inline bool weald_is_clear_avx2(const weald_blocks *blocks, uint32_t cell,
                                                  weald_cell_point dart) {
    __m256i clearance = _mm256_set1_epi32(blocks->grid.clearance);
    return !weald_lanes_signs(
        weald_lanes_slack(weald_block_offsets_avx2(blocks, cell, dart, 0), clearance) |
        weald_lanes_slack(weald_block_offsets_avx2(blocks, cell, dart, 1), clearance));
}

/* In each half of the vector, four bytes for each quarter: negative where a disk covers it. */
WEALD_AVX2 static inline __m256i weald_quarters_under_avx2(__m256i offsets, __m256i clearances,
                                                           weald_quartering cut) {
    enum { X_LANES = 0x55 };
    __m256i last = _mm256_set1_epi16(cut.last);
    __m256i shifted = _mm256_sub_epi16(offsets, _mm256_set1_epi16(cut.shift));
    __m256i south_west = _mm256_max_epi16(offsets, _mm256_sub_epi16(last, offsets));
    __m256i north_east = _mm256_max_epi16(shifted, _mm256_sub_epi16(last, shifted));
    __m256i south_east = _mm256_blend_epi16(south_west, north_east, X_LANES);
    __m256i north_west = _mm256_blend_epi16(north_east, south_west, X_LANES);
    return _mm256_packs_epi16(_mm256_packs_epi32(weald_lanes_slack(south_west, clearances),
                                                 weald_lanes_slack(south_east, clearances)),
                              _mm256_packs_epi32(weald_lanes_slack(north_west, clearances),
                                                 weald_lanes_slack(north_east, clearances)));
}

WEALD_AVX2 static inline int weald_free_quarters_avx2(const weald_blocks *blocks, uint32_t cell,
                                                      weald_cell_point corner,
                                                      weald_quartering cut) {
    const weald_dart_grid *grid = &blocks->grid;
    __m256i clearance = _mm256_set1_epi32(grid->clearance);
    __m256i covered = weald_quarters_under_avx2(weald_block_offsets_avx2(blocks, cell, corner, 0),
                                                clearance, cut) |
                      weald_quarters_under_avx2(weald_block_offsets_avx2(blocks, cell, corner, 1),
                                                clearance, cut);
    for (uint32_t i = grid->first_obstacles[cell]; i; i = grid->obstacles.items[i].next) {
        const weald_obstacles *near = &grid->obstacles.items[i];
        __m256i offsets = _mm256_sub_epi16(weald_lanes_load(near->places), weald_lanes_of(corner));
        covered |= weald_quarters_under_avx2(offsets, weald_lanes_load(near->clearances), cut);
    }
    int is_free = weald_lanes_signs(
        _mm256_cmpeq_epi32(covered & _mm256_set1_epi8(INT8_MIN), _mm256_setzero_si256()));
    return is_free & is_free >> 4;
}
#else
#define weald_is_clear_avx2 weald_is_clear
#define weald_free_quarters_avx2 weald_free_quarters
#endif
