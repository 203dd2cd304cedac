/* Where a limb comes out of the wood that bears it. */
#pragma once

#include "tree/meshing/stems.h"

/* A point, seen from a stem. */
typedef struct {
    int32_t station;    /* The nearest. */
    weald_section foot; /* The stem's section nearest to the point. */
    float clearance;    /* From its surface; negative inside. */
} weald_bearing;

/* Searches from the station `near`. */
weald_bearing weald_bearing_from(const weald_bark_plan *plan, const weald_stem *stem, int32_t near,
                                 vec3s point);

/* Follows a limb's sections out of `host`, from the host's station `near`. */
weald_fork weald_fork_find(const weald_bark_plan *plan, const weald_stem *host, int32_t near,
                           const weald_sections *sections);

/* Fits the fork of a limb that never clears its host to the part that shows, and returns the height
 * of that part; 0 or less if the limb is wholly inside. */
float weald_fork_make_knob(const weald_bark_plan *plan, const weald_stem *host,
                           const weald_sections *sections, weald_fork *fork);

/* The distances along the host between which the fork's collar lies, `angle` radians round the host
 * from its middle. */
void weald_fork_extent(const weald_fork *fork, float angle, float *low, float *high);

/* The radians round the host from the middle of the collar to its edge. */
float weald_fork_half_angle(const weald_fork *fork);
