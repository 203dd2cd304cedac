#include "project/limit_text.h"

#include "species/quantity.h"

#include <string.h>

enum { FULL_DIGITS = 5, BRIEF_DIGITS = 3 };

static bool is_compass(const weald_response_curve *curve) {
    return curve->view.layer->scale == WEALD_LAYER_COMPASS;
}

/* Whether a greater value would suit the species better. */
static bool wants_more(weald_explanation explanation) {
    const weald_response_curve *curve = explanation.curve;
    if (curve->form != WEALD_CRITERION_RANGE) {
        return curve->form == WEALD_CRITERION_FMAX;
    }
    bool is_past_north = is_compass(curve) && explanation.value < curve->bounds[0];
    return explanation.value + (is_past_north ? 360.0F : 0) < curve->bounds[1];
}

/* For a limit whose value would mean nothing to the reader; otherwise empty. */
static weald_string meaning_of(weald_explanation explanation) {
    static const char *const meanings[][2] = {
        {"water", "nothing grows in it"},   {"missing", "no height is known here"},
        {"density", "the same everywhere"}, {"mask", "it is below its full value here"},
        {"brush", "painted over by hand"},  {"hidden", "the scene hides it"}};
    if (!explanation.curve) {
        for (int i = 0; i < WEALD_COUNT(meanings); i++) {
            if (strcmp(meanings[i][0], explanation.limited_by) == 0) {
                return weald_format("%s", meanings[i][1]);
            }
        }
        return weald_format("it cannot grow here");
    }
    const weald_layer *layer = explanation.curve->view.layer;
    if (layer->scale == WEALD_LAYER_RANK) {
        bool is_out = explanation.unmet >> explanation.curve->layer & 1;
        return weald_format("%s", wants_more(explanation) ? layer->words.below
                                  : is_out                ? layer->words.beyond
                                                          : layer->words.above);
    }
    if (isnan(explanation.value)) {
        return weald_format("it has no value here");
    }
    const char *absence = weald_layer_absence(layer, explanation.value);
    return absence ? weald_format("the terrain has %s", absence) : (weald_string){0};
}

static weald_string spell_bound(const weald_response_curve *curve, int index, int digits) {
    float bound = curve->bounds[index];
    bool is_past_north = is_compass(curve) && bound > 360;
    return weald_spell_quantity(bound - (is_past_north ? 360.0F : 0), digits,
                                curve->view.layer->unit);
}

/* The end of the criterion that the place is at or beyond. */
static weald_string rule_of(weald_explanation explanation, bool is_brief) {
    const weald_response_curve *curve = explanation.curve;
    int digits = is_brief ? BRIEF_DIGITS : FULL_DIGITS;
    bool is_low = wants_more(explanation), is_out = explanation.unmet >> curve->layer & 1;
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

weald_string weald_limit_brief(weald_explanation explanation) {
    if (!explanation.limited_by) {
        return (weald_string){0};
    }
    weald_string meaning = meaning_of(explanation);
    return weald_format("%s: %s", explanation.limited_by,
                        *meaning.text ? meaning.text : rule_of(explanation, true).text);
}

weald_string weald_limit_text(weald_explanation explanation) {
    if (!explanation.limited_by) {
        return (weald_string){0};
    }
    weald_string meaning = meaning_of(explanation);
    if (*meaning.text) {
        return weald_format("%s; %s", explanation.limited_by, meaning.text);
    }
    const char *unit = explanation.curve->view.layer->unit;
    return weald_format("%s, which is %s; %s", explanation.limited_by,
                        weald_spell_quantity(explanation.value, FULL_DIGITS, unit).text,
                        rule_of(explanation, false).text);
}
