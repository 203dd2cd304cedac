/* A criterion fitted to a terrain: all its bounds are in its map's unit. */
#pragma once

#include "species/atlas.h"
#include "species/mottle.h"

typedef struct weald_need {
    weald_factor factor;
    weald_criterion_form form;
    const weald_chart *chart;
    weald_mottle mottle; /* For patches. */
    float bounds[4];     /* Survival is 0 outside the first and the last, in every form. */
    float least, span;   /* Scale the map to 0..1, for fmax and fmin. */
} weald_need;

/* Completes a need that has its factor, chart and mottle. */
void weald_need_fit(weald_need *need, const weald_criterion *criterion,
                    const weald_distribution *values);

/* What the need looks at, at a place on the terrain. */
float weald_need_value(const weald_need *need, const weald_maps *maps, double x, double y);

/* The chance of survival at such a value. */
float weald_need_chance(const weald_need *need, float value);

/* False only if that chance is 0 all over `region`, which is on the terrain. */
bool weald_need_may_be_met(const weald_need *need, weald_region region);

/* Adds to `print` all that sets this need apart from others on the same maps and seed. */
uint64_t weald_need_print(const weald_need *need, uint64_t print);
