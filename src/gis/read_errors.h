/* The faults that any reader of rasters may meet. Each sets the error, and is false. */
#pragma once

#include "core/error.h"

static inline bool weald_cut_short(weald_error *error) {
    return weald_fail(error, WEALD_ERROR_INPUT, "the file is cut short; copy or export it again");
}

static inline bool weald_out_of_memory(weald_error *error) {
    return weald_fail(error, WEALD_ERROR_MEMORY, "out of memory; try a smaller terrain");
}
