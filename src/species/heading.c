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

static const char *spellings_of(int column) {
    const char *unit = weald_column_unit(column);
    return strcmp(unit, "m") == 0 ? METRES : strcmp(unit, "°") == 0 ? DEGREES : PURE_NUMBER;
}

/* `rest` follows the column's name. Anything in brackets is taken for a unit. */
static weald_heading_form form_of(int column, char *rest) {
    if (!*rest) {
        return WEALD_HEADING_BARE;
    }
    bool has_brackets = strchr("([{", *rest);
    for (const char *bracket = "()[]{}"; *bracket; bracket++) {
        weald_text_replace(rest, (char[]){*bracket, '\0'}, "");
    }
    if (!weald_column_unit(column)) {
        return WEALD_HEADING_UNKNOWN;
    }
    bool is_stream_power = column == weald_column_named("stream_power"); /* √m² is metres. */
    if (lists(spellings_of(column), rest) || (is_stream_power && lists(METRES, rest))) {
        return WEALD_HEADING_RIGHT_UNIT;
    }
    bool is_unit = has_brackets || lists(METRES, rest) || lists(DEGREES, rest) ||
                   lists(OTHER_UNITS, rest) || strchr(rest, '%');
    return is_unit ? WEALD_HEADING_WRONG_UNIT : WEALD_HEADING_UNKNOWN;
}

weald_heading weald_heading_read(const char *text) {
    weald_normal_name folded = fold(text);
    bool leads_with_percent = folded.text[0] == '%'; /* "% cover" */
    char *start = folded.text + leads_with_percent;
    for (int column = 0; column < WEALD_COLUMN_COUNT; column++) {
        if (*start != *weald_column_name(column)) {
            continue;
        }
        weald_normal_name name = fold(weald_column_name(column));
        size_t length = strlen(name.text);
        weald_heading_form form =
            strncmp(start, name.text, length) != 0
                ? WEALD_HEADING_UNKNOWN
                : form_of(column, leads_with_percent ? (char[]){"%"} : start + length);
        if (form != WEALD_HEADING_UNKNOWN) {
            return (weald_heading){form, column};
        }
    }
    return (weald_heading){WEALD_HEADING_UNKNOWN, -1};
}

int weald_column_find(const char *text) {
    weald_heading heading = weald_heading_read(text);
    return heading.form >= WEALD_HEADING_RIGHT_UNIT ? heading.column : -1;
}

const char *weald_heading_advice(int column) {
    if (column == weald_column_named("slope")) {
        return "is in degrees, and % in a cell means a percentile; convert the values (a grade of "
               "100% is 45°)";
    }
    if (column == weald_column_named("density") || column == weald_column_named("cover")) {
        return "is a share; write each value as 0.8 or 80%";
    }
    const char *spellings = spellings_of(column);
    return spellings == METRES ? "is in metres; convert the values"
           : spellings == DEGREES
               ? "is in degrees; convert the values"
               : "has no unit; write plain numbers, or percentiles such as ..80%";
}
