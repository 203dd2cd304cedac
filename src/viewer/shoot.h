/* A forest made ready for pictures, in a window or not. */
#pragma once

#include "render/forest.h"
#include "scene/forest/viewpoint.h"

typedef struct {
    int size[2];
    quality_name quality;
    weald_viewpoint viewpoint;
    bool is_placed;      /* By `placement`, and not by `viewpoint`. */
    double placement[5]; /* x, y, z in metres; yaw and pitch in degrees. */
    weald_daylight daylight;
    weald_wind wind;
    weald_region region;
} shoot_options;

shoot_options shoot_defaults(quality_name quality);

/* Starts as {0}. */
typedef struct {
    weald_landscape landscape;
    weald_landscape next; /* Prepared, and not yet on show; or {0}. */
    forest_renderer *renderer;
    film target;
} forest_shoot;

/* Needs a current context. Close it whether or not this succeeds. */
bool shoot_open(forest_shoot *shoot, const weald_forest *forest, const shoot_options *options,
                const weald_context *context, weald_error *error);
void shoot_close(forest_shoot *shoot);

/* As weald_landscape_hold. It drops whatever was prepared, so no thread may be preparing. */
bool shoot_hold(forest_shoot *shoot, bool is_held);

/* Makes all that it lacks for another forest and light, with any model whose file has changed. One
 * other thread may do this, once for each hold, while the shoot is drawn. */
bool shoot_prepare(forest_shoot *shoot, const weald_forest *forest, const weald_daylight *daylight,
                   const weald_context *context, weald_error *error);

/* Goes over to what was prepared. The last forest must be alive; on failure it stays on show. */
bool shoot_present(forest_shoot *shoot, weald_error *error);

/* The camera that the options ask for. */
bool shoot_first_view(const forest_shoot *shoot, const shoot_options *options, weald_view *view,
                      weald_error *error);
