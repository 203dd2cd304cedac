/* Upslope area. */
#pragma once

#include "terrain/flow.h"

/* Writes the area that drains through each cell, its own included, in m². */
bool weald_drainage(const weald_flow *flow, weald_grid *area, const weald_context *context,
                    weald_error *error);
