/* A wind whose gusts travel across the land, as a pure function of place and time. */
#pragma once

#include "core/maths.h"
#include "weald.h"

/* The wind's clock stops thirty years either side of 0, before its counters could overflow. */
static inline double weald_wind_time(double time) {
    const double last = 1e9; /* Seconds. */
    return fabs(time) < last ? time : copysign(last, time);
}

/* The air's velocity over a place: east and north, in m/s. */
vec2s weald_wind_at(const weald_wind *wind, double x, double y, double time);

/* How far a typical tree's top leans there, as a share of its height: east and north. Trees too
 * far away to simulate sway by this. To match a simulated tree, divide it by the look's
 * stiffness, and move the wood at the share h of the height by h² times as much. */
vec2s weald_wind_lean(const weald_wind *wind, double x, double y, double time);
