/* What is known of one place: the window's probe and `weald explain` both show this. */
#pragma once

#include "forest/forest.h"
#include "project/scene.h"

typedef struct {
    const char *name, *unit;
    float value;
    const char *lack; /* Why it has no value: "missing", "level" or "no water". Otherwise NULL. */
} weald_map_value;

typedef struct {
    weald_map_value readings[WEALD_MAP_COUNT + WEALD_LAYER_LIMIT]; /* Maps, then other layers. */
    int reading_count;
    weald_explanation verdicts[WEALD_SPECIES_LIMIT];
} weald_probe;

/* `forest` is the scene's, and must outlive the probe. A species that the scene hides is limited by
 * "hidden". */
bool weald_probe_at(weald_probe *probe, const weald_scene *scene, const weald_forest *forest,
                    double x, double y, weald_error *error);

/* Its value to so many digits, with its unit; or what it lacks. */
weald_string weald_map_value_text(const weald_map_value *reading, int digits);

/* Such as "slope, which is 31.5°; it thins out above 28° and ends at 36°". Empty if nothing limits
 * the species. */
weald_string weald_verdict_limit(weald_explanation verdict);

/* The same, for where the readings stand beside it: "slope: thins from 28° to 36°". */
weald_string weald_verdict_brief(weald_explanation verdict);
