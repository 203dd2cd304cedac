/* Running a test on each of the processor's paths. */
#pragma once

#include <stdbool.h>
#include <stdlib.h>

/* For this process and the programs that it starts. Call it while no other thread runs. */
static inline void force_portable_path(bool is_forced) {
    setenv("WEALD_CPU", is_forced ? "portable" : "", 1);
}
