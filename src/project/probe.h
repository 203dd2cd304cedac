/* What is known of one place: the window's probe and `weald explain` both show this. */
#pragma once

#include "project/scene.h"
#include "scatter/forest.h"

typedef struct {
    float maps[WEALD_MAP_COUNT]; /* NaN on a missing cell. */
    weald_explanation verdicts[WEALD_SPECIES_LIMIT];
} weald_probe;

/* `forest` is the scene's. A species that it hides is limited by "hidden". */
weald_probe weald_probe_at(const weald_scene *scene, const weald_forest *forest, double x,
                           double y);

/* A map's value with its unit, or "missing". */
weald_path weald_probe_reading(const weald_probe *probe, weald_map map);

/* Such as "slope, which is 41; it lives in ..35". Empty if nothing limits the species. */
weald_path weald_verdict_limit(weald_explanation verdict);
