/* Choosing AVX2 at run time, beside a portable path that gives the same bits.
 *
 *     WEALD_KERNEL void scale(float *values, size_t count) { ... }
 *     WEALD_AVX2 static void scale_avx2(float *values, size_t count) { scale(values, count); }
 *
 *     weald_uses_avx2() ? scale_avx2(values, count) : scale(values, count);
 *
 * Code that names intrinsics stands within `#if WEALD_X86`. */
#pragma once

#include <stdbool.h>

#ifdef __x86_64__
#define WEALD_X86 1
#define WEALD_AVX2 __attribute__((target("avx2"))) /* Without fused multiply-add. */
#else
#define WEALD_X86 0
#define WEALD_AVX2
#endif

/* A body that is compiled anew within each caller, for the caller's instructions. */
#define WEALD_KERNEL static inline __attribute__((always_inline))

/* Whether the processor has AVX2, and the environment does not say WEALD_CPU=portable. This reads
 * the environment, so ask once for a batch of work. */
bool weald_uses_avx2(void);
