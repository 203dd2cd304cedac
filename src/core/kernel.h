/* Compiling a WEALD_KERNEL twice, for AVX2 and for any processor, and picking one. */
#pragma once

#include "core/cpu.h"
#include "core/parallel.h"

/* For a kernel that returns nothing: `WEALD_TWINS(scale, (float *v, int n), (v, n))`. */
#define WEALD_TWINS(kernel, parameters, arguments)                                                 \
    static void kernel##_portable parameters {                                                     \
        kernel arguments;                                                                          \
    }                                                                                              \
    WEALD_AVX2 static void kernel##_avx2 parameters {                                              \
        kernel arguments;                                                                          \
    }

/* Makes bodies for the parallel loop from `void kernel(const JOB *job, int index, int worker)`. */
#define WEALD_LOOP_TWINS(kernel)                                                                   \
    WEALD_LOOP_TWIN(kernel, portable)                                                              \
    WEALD_AVX2 WEALD_LOOP_TWIN(kernel, avx2)

#define WEALD_LOOP_TWIN(kernel, path)                                                              \
    static bool kernel##_##path(void *job, size_t index, int worker, weald_error *error) {         \
        (void)error;                                                                               \
        kernel(job, (int)index, worker);                                                           \
        return true;                                                                               \
    }

#define WEALD_FASTEST(kernel) (weald_uses_avx2() ? kernel##_avx2 : kernel##_portable)

/* `condition ? yes : no`, by bits. Compilers will not vectorise a choice between computed floats,
 * lest they raise an exception that the source does not. */
WEALD_KERNEL float weald_pick(bool condition, float yes, float no) {
    typedef union {
        float value;
        uint32_t bits;
    } word;
    uint32_t mask = -(uint32_t)condition;
    return (word){.bits = ((word){yes}.bits & mask) | ((word){no}.bits & ~mask)}.value;
}
