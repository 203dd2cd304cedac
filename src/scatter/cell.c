/* One disk in each cell of three radii, in scan order (Bralet and Duret, section 4; after Cohen et
 * al. 2003). */
#include "scatter/lanes.h"
#include "scatter/obstacles.h"
#include "scatter/samplers.h"

/* Among its four earlier neighbours a dart is clear at least one time in nine. Only a cell that
 * also meets another tile's disks can be boxed in, and it is then left empty. */
enum { MOST_THROWS = 400, NEIGHBOURS = 8 };

/* The western one comes last, since it has only just been placed. */
static const int EAST[NEIGHBOURS] = {-1, 0, 1, -1, 0, 1, 1, -1};
static const int NORTH[NEIGHBOURS] = {-1, -1, -1, 1, 1, 1, 0, 0};

static const weald_cell_point NO_DISK = {WEALD_NOWHERE, WEALD_NOWHERE};

/* The first of a cell's darts that clears its neighbours. */
typedef weald_cell_point dart_picker(const weald_dart_grid *grid, const weald_cell_point *cell,
                                     uint32_t key);

static inline weald_cell_point pick_dart(const weald_dart_grid *grid, const weald_cell_point *cell,
                                         uint32_t key) {
    for (uint32_t attempt = 0; attempt < MOST_THROWS; attempt++) {
        weald_cell_point dart = weald_dart_place(weald_dart_mix(key + attempt), grid->side);
        bool meets = false;
#pragma GCC unroll 8
        for (int i = 0; i < NEIGHBOURS; i++) {
            weald_cell_point disk = cell[NORTH[i] * grid->columns + EAST[i]];
            meets |= weald_length_squared(disk.x + EAST[i] * grid->side - dart.x,
                                          disk.y + NORTH[i] * grid->side - dart.y) <
                     (uint32_t)grid->clearance;
        }
        if (!meets) {
            return dart;
        }
    }
    return NO_DISK;
}

WEALD_KERNEL void throw_in_cells(const weald_dart_grid *original, dart_picker *pick) {
    const weald_dart_grid grid =
        *original; /* A copy, so that the compiler knows that no store aliases it. */
    for (int row = 0; row < grid.rows; row++) {
        uint32_t key = weald_dart_grid_row_key(original, row);
        for (int cell = row * grid.columns; cell < (row + 1) * grid.columns; cell++) {
            if (grid.is_open[cell]) {
                grid.disks[cell] = pick(&grid, &grid.disks[cell], weald_dart_mix(key));
            }
            key += WEALD_DART_STRIDE;
        }
    }
}

#if WEALD_X86
WEALD_AVX2 static inline __m256i mix_eight(__m256i bits) {
    bits =
        _mm256_mullo_epi32(bits ^ _mm256_srli_epi32(bits, 16), _mm256_set1_epi32(WEALD_DART_MIX_1));
    bits = _mm256_mullo_epi32(bits ^ _mm256_srli_epi32(bits, 15),
                              _mm256_set1_epi32((int)WEALD_DART_MIX_2));
    return bits ^ _mm256_srli_epi32(bits, 16);
}

/* Eight darts at a time, so that there is hardly ever a second round to mispredict. */
WEALD_AVX2 static inline weald_cell_point
pick_dart_avx2(const weald_dart_grid *grid, const weald_cell_point *cell, uint32_t key) {
    for (uint32_t attempt = 0; attempt < MOST_THROWS; attempt += 8) {
        __m256i keys = _mm256_add_epi32(_mm256_set1_epi32((int)(key + attempt)),
                                        _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        __m256i darts = _mm256_mulhi_epu16(mix_eight(keys), _mm256_set1_epi16((int16_t)grid->side));
        __m256i slack = _mm256_setzero_si256();
#pragma GCC unroll 8
        for (int i = 0; i < NEIGHBOURS; i++) {
            weald_cell_point corner = {(int16_t)(EAST[i] * grid->side),
                                       (int16_t)(NORTH[i] * grid->side)};
            __m256i disk = weald_lanes_of(cell[NORTH[i] * grid->columns + EAST[i]]);
            slack |= weald_lanes_slack(
                _mm256_sub_epi16(disk, _mm256_sub_epi16(darts, weald_lanes_of(corner))),
                _mm256_set1_epi32(grid->clearance));
        }
        int clear = ~weald_lanes_signs(slack) & 0xff;
        if (clear) {
            weald_cell_point places[8];
            memcpy(places, &darts, sizeof places);
            return places[__builtin_ctz(clear)];
        }
    }
    return NO_DISK;
}
#else
#define pick_dart_avx2 pick_dart
#endif

WEALD_AVX2 static void throw_in_cells_avx2(const weald_dart_grid *grid) {
    throw_in_cells(grid, pick_dart_avx2);
}

void weald_throw_cell(weald_dart_grid *grid) {
    if (weald_uses_avx2()) {
        throw_in_cells_avx2(grid);
    } else {
        throw_in_cells(grid, pick_dart);
    }
    if (weald_dart_grid_is_obstructed(grid)) {
        for (int cell = 0; cell < grid->columns * grid->rows; cell++) {
            grid->is_open[cell] = grid->is_open[cell] &&
                                  weald_dart_grid_is_on_terrain(grid, cell, grid->disks[cell]) &&
                                  weald_dart_grid_avoids_obstacles(grid, cell, grid->disks[cell]);
        }
    }
}
