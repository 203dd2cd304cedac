/* The columns that every list of trees has for growing ones. A timeless plant leaves them empty. */
#pragma once

#include "weald.h"

#include <math.h>

static inline bool weald_plant_grows(const weald_plant *plant) {
    return !isnan(plant->age);
}

static inline const char *weald_state_name(weald_plant_state state) {
    static const char *const names[] = {[WEALD_PLANT_ALIVE] = "alive",
                                        [WEALD_PLANT_SNAG] = "snag",
                                        [WEALD_PLANT_LOG] = "log",
                                        [WEALD_PLANT_STUMP] = "stump"};
    return names[state];
}
