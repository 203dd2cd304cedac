#include "project/probe.h"

#include "species/quantity.h"

#include <string.h>

/* ---- Readings ---- */

static weald_map_value read_layer(const weald_layer_view *view, double x, double y) {
    const weald_layer *layer = view->layer;
    float value = weald_layer_at(view, x, y);
    const char *lack = weald_layer_absence(layer, value);
    if (isnan(weald_grid_sample(&view->maps->terrain->heights, x, y))) {
        lack = "missing";
    } else if (isnan(value)) {
        lack = layer->scale == WEALD_LAYER_COMPASS ? "level" : "missing";
    }
    return (weald_map_value){layer->name, layer->unit, lack ? NAN : value, lack};
}

static bool take_readings(weald_probe *probe, const weald_forest *forest, double x, double y,
                          weald_error *error) {
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        float value = weald_grid_sample(weald_maps_grid(weald_forest_maps(forest), map), x, y);
        probe->readings[map] = (weald_map_value){weald_map_name(map), weald_map_unit(map), value,
                                                 isnan(value) ? "missing" : NULL};
    }
    int layers[WEALD_LAYER_LIMIT];
    int count = weald_layers_beyond_maps(&weald_forest_table(forest)->layers, layers);
    for (int i = 0; i < count; i++) {
        weald_layer_view view;
        if (!weald_habitats_layer(weald_forest_habitats(forest), layers[i], &view, error)) {
            return false;
        }
        probe->readings[WEALD_MAP_COUNT + i] = read_layer(&view, x, y);
    }
    probe->reading_count = WEALD_MAP_COUNT + count;
    return true;
}

bool weald_probe_at(weald_probe *probe, const weald_scene *scene, const weald_forest *forest,
                    double x, double y, weald_error *error) {
    const weald_table *table = weald_forest_table(forest);
    for (int i = 0; i < table->count; i++) {
        probe->verdicts[i] = weald_scene_hides(scene, table->species[i].name)
                                 ? (weald_explanation){.limited_by = "hidden"}
                                 : weald_forest_explain(forest, i, x, y);
    }
    return take_readings(probe, forest, x, y, error);
}

weald_string weald_map_value_text(const weald_map_value *reading, int digits) {
    return reading->lack ? weald_format("%s", reading->lack)
                         : weald_spell_quantity(reading->value, digits, reading->unit);
}

/* ---- Verdicts in words ---- */

enum { FULL_DIGITS = 5, BRIEF_DIGITS = 3 };

static bool is_compass(const weald_response_curve *curve) {
    return curve->view.layer->scale == WEALD_LAYER_COMPASS;
}

/* Whether a greater value would suit the species better. */
static bool wants_more(weald_explanation verdict) {
    const weald_response_curve *curve = verdict.curve;
    if (curve->form != WEALD_CRITERION_RANGE) {
        return curve->form == WEALD_CRITERION_FMAX;
    }
    bool is_past_north = is_compass(curve) && verdict.value < curve->bounds[0];
    return verdict.value + (is_past_north ? 360.0F : 0) < curve->bounds[1];
}

/* For a limit whose value would mean nothing to the reader; otherwise empty. */
static weald_string meaning_of(weald_explanation verdict) {
    static const char *const meanings[][2] = {
        {"water", "nothing grows in it"},   {"missing", "no height is known here"},
        {"density", "the same everywhere"}, {"mask", "it is below its full value here"},
        {"brush", "painted over by hand"},  {"hidden", "the scene hides it"}};
    if (!verdict.curve) {
        for (int i = 0; i < WEALD_COUNT(meanings); i++) {
            if (strcmp(meanings[i][0], verdict.limited_by) == 0) {
                return weald_format("%s", meanings[i][1]);
            }
        }
        return weald_format("it cannot grow here");
    }
    const weald_layer *layer = verdict.curve->view.layer;
    if (layer->scale == WEALD_LAYER_RANK) {
        bool is_out = verdict.unmet >> verdict.curve->layer & 1;
        return weald_format("%s", wants_more(verdict) ? layer->words.below
                                  : is_out            ? layer->words.beyond
                                                      : layer->words.above);
    }
    if (isnan(verdict.value)) {
        return weald_format("it has no value here");
    }
    const char *absence = weald_layer_absence(layer, verdict.value);
    return absence ? weald_format("the terrain has %s", absence) : (weald_string){0};
}

static weald_string spell_bound(const weald_response_curve *curve, int index, int digits) {
    float bound = curve->bounds[index];
    bool is_past_north = is_compass(curve) && bound > 360;
    return weald_spell_quantity(bound - (is_past_north ? 360.0F : 0), digits,
                                curve->view.layer->unit);
}

/* The end of the criterion that the place is at or beyond. */
static weald_string rule_of(weald_explanation verdict, bool is_brief) {
    const weald_response_curve *curve = verdict.curve;
    int digits = is_brief ? BRIEF_DIGITS : FULL_DIGITS;
    bool is_low = wants_more(verdict), is_out = verdict.unmet >> curve->layer & 1;
    const char *grows = is_brief ? "" : "it grows ";
    if (is_out && is_compass(curve)) {
        return weald_format("%sonly from %s to %s", grows, spell_bound(curve, 0, digits).text,
                            spell_bound(curve, 3, digits).text);
    }
    weald_string end = spell_bound(curve, is_low ? 0 : 3, digits);
    if (is_out) {
        return weald_format("%sonly %s %s", grows, is_low ? "above" : "below", end.text);
    }
    if (curve->form != WEALD_CRITERION_RANGE) {
        return weald_format("%sbetter with %s", grows, is_low ? "more" : "less");
    }
    weald_string start = spell_bound(curve, is_low ? 1 : 2, digits);
    return is_brief ? weald_format("thins from %s to %s", start.text, end.text)
                    : weald_format("it thins out %s %s and ends at %s", is_low ? "below" : "above",
                                   start.text, end.text);
}

weald_string weald_verdict_brief(weald_explanation verdict) {
    if (!verdict.limited_by) {
        return (weald_string){0};
    }
    weald_string meaning = meaning_of(verdict);
    return weald_format("%s: %s", verdict.limited_by,
                        *meaning.text ? meaning.text : rule_of(verdict, true).text);
}

weald_string weald_verdict_limit(weald_explanation verdict) {
    if (!verdict.limited_by) {
        return (weald_string){0};
    }
    weald_string meaning = meaning_of(verdict);
    if (*meaning.text) {
        return weald_format("%s; %s", verdict.limited_by, meaning.text);
    }
    const char *unit = verdict.curve->view.layer->unit;
    return weald_format("%s, which is %s; %s", verdict.limited_by,
                        weald_spell_quantity(verdict.value, FULL_DIGITS, unit).text,
                        rule_of(verdict, false).text);
}
