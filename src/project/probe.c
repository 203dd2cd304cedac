#include "project/probe.h"

weald_probe weald_probe_at(const weald_scene *scene, const weald_forest *forest, double x,
                           double y) {
    const weald_explanation hidden = {.limited_by = "hidden", .value = NAN};
    const weald_table *table = weald_forest_table(forest);
    weald_probe probe = {0};
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        probe.maps[map] = weald_grid_sample(weald_maps_grid(weald_forest_maps(forest), map), x, y);
    }
    for (int i = 0; i < table->count; i++) {
        probe.verdicts[i] = weald_scene_hides(scene, table->species[i].name)
                                ? hidden
                                : weald_forest_explain(forest, i, x, y);
    }
    return probe;
}

weald_path weald_probe_reading(const weald_probe *probe, weald_map map) {
    return isnan(probe->maps[map])
               ? weald_path_format("missing")
               : weald_path_format("%.6g %s", probe->maps[map], weald_map_unit(map));
}

static weald_path spell_bound(float bound) {
    return isfinite(bound) ? weald_path_format("%.5g", bound) : (weald_path){0};
}

weald_path weald_verdict_limit(weald_explanation verdict) {
    if (!verdict.limited_by || isnan(verdict.value)) {
        return weald_path_format("%s", verdict.limited_by ? verdict.limited_by : "");
    }
    return weald_path_format("%s, which is %.5g; it lives in %s..%s", verdict.limited_by,
                             verdict.value, spell_bound(verdict.low).text,
                             spell_bound(verdict.high).text);
}
