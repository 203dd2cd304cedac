/* Eight places at once, in AVX2. */
#pragma once

#include "core/cpu.h"
#include "scatter/dart_grid.h"

#if WEALD_X86
#include <immintrin.h>
#include <string.h>

WEALD_AVX2 static inline __m256i weald_lanes_of(weald_cell_point place) {
    int32_t both;
    memcpy(&both, &place, sizeof both);
    return _mm256_set1_epi32(both);
}

WEALD_AVX2 static inline __m256i weald_lanes_load(const void *eight) {
    return _mm256_loadu_si256(eight);
}

/* Negative where an offset's squared length is below its clearance. */
WEALD_AVX2 static inline __m256i weald_lanes_slack(__m256i offsets, __m256i clearances) {
    return _mm256_sub_epi32(_mm256_madd_epi16(offsets, offsets), clearances);
}

/* A bit for each lane that is negative. */
WEALD_AVX2 static inline int weald_lanes_signs(__m256i lanes) {
    return _mm256_movemask_ps(_mm256_castsi256_ps(lanes));
}
#endif
