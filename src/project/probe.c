#include "project/probe.h"

#include "species/quantity.h"
#include "species/response_curve.h"
#include "species/shore.h"

#include <string.h>

/* ---- Readings ---- */

static bool read_factor(weald_map_value *reading, const weald_forest *forest, weald_factor factor,
                        double x, double y, weald_error *error) {
    *reading =
        (weald_map_value){.name = weald_factor_name(factor), .unit = weald_factor_unit(factor)};
    return weald_habitats_value(weald_forest_habitats(forest), factor, x, y, &reading->value,
                                error);
}

static bool take_readings(weald_map_value *readings, const weald_forest *forest, double x, double y,
                          weald_error *error) {
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        float value = weald_grid_sample(weald_maps_grid(weald_forest_maps(forest), map), x, y);
        readings[map] = (weald_map_value){weald_map_name(map), weald_map_unit(map), value,
                                          isnan(value) ? "missing" : NULL};
    }
    weald_map_value *aspect = &readings[WEALD_MAP_COUNT], *shore = aspect + 1;
    if (!read_factor(aspect, forest, WEALD_FACTOR_ASPECT, x, y, error) ||
        !read_factor(shore, forest, WEALD_FACTOR_SHORE, x, y, error)) {
        return false;
    }
    const char *missing = readings[WEALD_MAP_ELEVATION].lack;
    aspect->lack = missing ? missing : isnan(aspect->value) ? "level" : NULL;
    shore->lack = missing ? missing : weald_shore_is_absent(shore->value) ? "no water" : NULL;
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
    return take_readings(probe->readings, forest, x, y, error);
}

weald_string weald_map_value_text(const weald_map_value *reading, int digits) {
    return reading->lack ? weald_format("%s", reading->lack)
                         : weald_spell_quantity(reading->value, digits, reading->unit);
}

/* ---- Verdicts in words ---- */

enum { FULL_DIGITS = 5, BRIEF_DIGITS = 3 };

/* Whether a greater value would suit the species better. */
static bool wants_more(weald_explanation verdict) {
    const weald_response_curve *need = verdict.need;
    if (need->form != WEALD_CRITERION_RANGE) {
        return need->form == WEALD_CRITERION_FMAX;
    }
    bool is_past_north = need->factor == WEALD_FACTOR_ASPECT && verdict.value < need->bounds[0];
    return verdict.value + (is_past_north ? 360.0F : 0) < need->bounds[1];
}

/* For a limit whose value would mean nothing to the reader; otherwise NULL. */
static const char *meaning_of(weald_explanation verdict) {
    static const char *const meanings[][2] = {
        {"water", "nothing grows in it"},   {"missing", "no height is known here"},
        {"density", "the same everywhere"}, {"mask", "it is below its full value here"},
        {"brush", "painted over by hand"},  {"hidden", "the scene hides it"}};
    if (!verdict.need) {
        for (int i = 0; i < WEALD_COUNT(meanings); i++) {
            if (strcmp(meanings[i][0], verdict.limited_by) == 0) {
                return meanings[i][1];
            }
        }
        return "";
    }
    bool is_out = verdict.unmet >> verdict.need->factor & 1;
    switch (verdict.need->factor) {
    case WEALD_FACTOR_PATCH: return is_out ? "outside its stands" : "at the edge of its stand";
    case WEALD_FACTOR_GLADE:
        return wants_more(verdict) ? "it wants more open ground"
               : is_out            ? "this is a clearing"
                                   : "it thins towards a clearing";
    case WEALD_FACTOR_SHORE:
        return weald_shore_is_absent(verdict.value) ? "the terrain has no water" : NULL;
    default: return NULL;
    }
}

static weald_string spell_bound(const weald_response_curve *need, int index, int digits) {
    float bound = need->bounds[index];
    bool is_past_north = need->factor == WEALD_FACTOR_ASPECT && bound > 360;
    return weald_spell_quantity(bound - (is_past_north ? 360.0F : 0), digits,
                                weald_factor_unit(need->factor));
}

/* The end of the criterion that the place is at or beyond. */
static weald_string rule_of(weald_explanation verdict, bool is_brief) {
    const weald_response_curve *need = verdict.need;
    int digits = is_brief ? BRIEF_DIGITS : FULL_DIGITS;
    bool is_low = wants_more(verdict), is_out = verdict.unmet >> need->factor & 1;
    const char *grows = is_brief ? "" : "it grows ";
    if (is_out && need->factor == WEALD_FACTOR_ASPECT) {
        return weald_format("%sonly from %s to %s", grows, spell_bound(need, 0, digits).text,
                            spell_bound(need, 3, digits).text);
    }
    weald_string end = spell_bound(need, is_low ? 0 : 3, digits);
    if (is_out) {
        return weald_format("%sonly %s %s", grows, is_low ? "above" : "below", end.text);
    }
    if (need->form != WEALD_CRITERION_RANGE) {
        return weald_format("%sbetter with %s", grows, is_low ? "more" : "less");
    }
    weald_string start = spell_bound(need, is_low ? 1 : 2, digits);
    return is_brief ? weald_format("thins from %s to %s", start.text, end.text)
                    : weald_format("it thins out %s %s and ends at %s", is_low ? "below" : "above",
                                   start.text, end.text);
}

weald_string weald_verdict_brief(weald_explanation verdict) {
    if (!verdict.limited_by) {
        return (weald_string){0};
    }
    const char *meaning = meaning_of(verdict);
    return weald_format("%s: %s", verdict.limited_by,
                        meaning ? meaning : rule_of(verdict, true).text);
}

weald_string weald_verdict_limit(weald_explanation verdict) {
    if (!verdict.limited_by) {
        return (weald_string){0};
    }
    const char *meaning = meaning_of(verdict);
    if (meaning) {
        return weald_format("%s; %s", verdict.limited_by, meaning);
    }
    const char *unit = weald_factor_unit(verdict.need->factor);
    return weald_format("%s, which is %s; %s", verdict.limited_by,
                        weald_spell_quantity(verdict.value, FULL_DIGITS, unit).text,
                        rule_of(verdict, false).text);
}
