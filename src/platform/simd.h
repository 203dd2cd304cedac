/* Asking the compiler to vectorise the loop that follows. GCC and Clang take these hints under
 * -fopenmp-simd, which links no library. */
#pragma once

#define WEALD_PRAGMA(words) _Pragma(#words)

/* The loop's turns do not depend on each other. */
#define WEALD_SIMD WEALD_PRAGMA(omp simd)

/* The same, except that each turn may do `flags |= ...`. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a clause takes a bare name. */
#define WEALD_SIMD_OR(flags) WEALD_PRAGMA(omp simd reduction(| : flags))
