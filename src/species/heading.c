/* Cells are never converted: the window writes them too, and always in the column's own unit. */
#include "species/heading.h"

#include "core/unicode.h"
#include "species/columns.h"
#include "species/sheet.h"

#include <string.h>

/* Lists of folded words, each between bars. */
static const char METRES[] = "|m|metre|metres|meter|meters|mètres|masl|mamsl|";
static const char DEGREES[] = "|°|º|deg|degree|degrees|degrés|";
static const char PURE_NUMBER[] = "||01|0to1|fraction|share|index|";
static const char OTHER_UNITS[] =
    "|%|‰|pct|pc|perc|percent|percentage|percentile|percentrise|rad|radians|gon|grad|ratio|tan|"
    "mm|cm|dm|km|millimetres|millimeters|centimetres|centimeters|kilometres|kilometers|ft|feet|"
    "foot|in|inch|inches|yd|yards|mi|miles|px|pixels|cells|ha|m2|m²|/ha|perha|stems/ha|trees/ha|";

/* Lower case, without what stands between words. */
static weald_normal_name fold(const char *text) {
    static const char *const ignored[] = {" ", "_", "-", "–", ".", ","};
    weald_normal_name folded = weald_name_folded(text);
    for (int i = 0; i < WEALD_COUNT(ignored); i++) {
        weald_text_replace(folded.text, ignored[i], "");
    }
    weald_text_replace(folded.text, "colour", "color");
    return folded;
}

/* `word` may follow "in" or a slash, as in "height in m" and "height / m". */
static bool lists(const char *list, const char *word) {
    const char *bare = word + (*word == '/' ? 1 : strncmp(word, "in", 2) == 0 && word[2] ? 2 : 0);
    return strstr(list, weald_format("|%s|", word).text) ||
           (*bare && strstr(list, weald_format("|%s|", bare).text));
}

static bool spells(const char *unit, const char *word) {
    if (strcmp(unit, "m") == 0) {
        return lists(METRES, word);
    }
    if (strcmp(unit, "°") == 0) {
        return lists(DEGREES, word);
    }
    return lists(*unit ? weald_format("|%s|", fold(unit).text).text : PURE_NUMBER, word);
}

/* `rest` follows the column's name. Anything in brackets is taken for a unit. */
static weald_heading_form form_of(const weald_layer_list *layers, int column, char *rest) {
    if (!*rest) {
        return WEALD_HEADING_BARE;
    }
    bool has_brackets = strchr("([{", *rest);
    for (const char *bracket = "()[]{}"; *bracket; bracket++) {
        weald_text_replace(rest, (char[]){*bracket, '\0'}, "");
    }
    if (!weald_column_unit(layers, column)) {
        return WEALD_HEADING_UNKNOWN;
    }
    int layer = weald_column_layer(layers, column);
    if (spells(weald_column_unit(layers, column), rest) ||
        (layer >= 0 && spells(layers->items[layer]->unit, rest))) {
        return WEALD_HEADING_RIGHT_UNIT;
    }
    bool is_unit = has_brackets || lists(METRES, rest) || lists(DEGREES, rest) ||
                   lists(OTHER_UNITS, rest) || strchr(rest, '%');
    return is_unit ? WEALD_HEADING_WRONG_UNIT : WEALD_HEADING_UNKNOWN;
}

weald_heading weald_heading_read(const weald_layer_list *layers, const char *text) {
    weald_normal_name folded = fold(text);
    bool leads_with_percent = folded.text[0] == '%'; /* "% cover" */
    char *start = folded.text + leads_with_percent;
    for (int column = 0, count = weald_column_count(layers); column < count; column++) {
        if (*start != *weald_column_name(layers, column)) {
            continue;
        }
        weald_normal_name name = fold(weald_column_name(layers, column));
        size_t length = strlen(name.text);
        weald_heading_form form =
            strncmp(start, name.text, length) != 0
                ? WEALD_HEADING_UNKNOWN
                : form_of(layers, column, leads_with_percent ? (char[]){"%"} : start + length);
        if (form != WEALD_HEADING_UNKNOWN) {
            return (weald_heading){form, column};
        }
    }
    return (weald_heading){WEALD_HEADING_UNKNOWN, -1};
}

int weald_column_find(const weald_layer_list *layers, const char *text) {
    weald_heading heading = weald_heading_read(layers, text);
    return heading.form >= WEALD_HEADING_RIGHT_UNIT ? heading.column : -1;
}

weald_string weald_heading_advice(const weald_layer_list *layers, int column) {
    int layer = weald_column_layer(layers, column);
    const char *name = weald_column_name(layers, column);
    const char *unit = weald_column_unit(layers, column);
    if (layer >= 0 && layers->items[layer]->is_incline) {
        return weald_format(
            "is in degrees, and %% in a cell means a percentile; convert the values "
            "(a grade of 100%% is 45°)");
    }
    if (strcmp(name, "density") == 0 || strcmp(name, "cover") == 0) {
        return weald_format("is a share; write each value as 0.8 or 80%%");
    }
    if (!*unit) {
        return weald_format("has no unit; write plain numbers, or percentiles such as ..80%%");
    }
    return weald_format("is in %s; convert the values", strcmp(unit, "m") == 0   ? "metres"
                                                        : strcmp(unit, "°") == 0 ? "degrees"
                                                                                 : unit);
}
