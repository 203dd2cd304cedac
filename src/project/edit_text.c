#include "project/edit_text.h"

#include "core/chars.h"
#include "core/text.h"
#include "project/settings.h"

#include <math.h>
#include <string.h>

static const double FURTHEST = 1e7; /* Metres. */

typedef struct {
    const char *key;
    int numbers;
    bool has_species;
    const char *expected;
} edit_form;

static const char STROKE[] = "X, Y, TO_X, TO_Y, RADIUS, STRENGTH, SPECIES in metres, with a radius "
                             "above 0 and a strength from 0 to 1";

static const edit_form FORMS[WEALD_EDIT_KINDS] = {
    [WEALD_EDIT_PLANT] = {"plant", 3, true,
                          "X, Y, SEED, SPECIES in metres, with a whole seed from 0 to 2^32 - 1"},
    [WEALD_EDIT_REMOVE] = {"remove", 2, false, "X, Y in metres"},
    [WEALD_EDIT_SOW] = {"sow", 6, true, STROKE},
    [WEALD_EDIT_THIN] = {"thin", 6, true, STROKE},
    [WEALD_EDIT_CLEAR] = {"clear", 5, false,
                          "X, Y, TO_X, TO_Y, RADIUS in metres, with a radius above 0"},
};

const char *weald_edit_key(weald_edit_kind kind) {
    return FORMS[kind].key;
}

bool weald_edit_kind_of(const char *key, weald_edit_kind *kind) {
    for (int i = 0; i < WEALD_EDIT_KINDS; i++) {
        if (weald_caseless_equal(key, FORMS[i].key)) {
            *kind = i;
            return true;
        }
    }
    return false;
}

bool weald_edits_coincide(const weald_edit *a, const weald_edit *b) {
    return a->kind == b->kind && a->x == b->x && a->y == b->y && a->to_x == b->to_x &&
           a->to_y == b->to_y && a->radius == b->radius && a->strength == b->strength &&
           a->seed == b->seed;
}

weald_string weald_quoted(const char *text) {
    size_t length = strlen(text);
    if (length == 0 || (!strpbrk(text, "\";#") && !strstr(text, "\u00a0") && text[0] != ' ' &&
                        text[length - 1] != ' ')) {
        return weald_format("%s", text);
    }
    return weald_text_quote(text);
}

/* Cuts the text after its numbers, and reads the name there. */
static bool take_species(char *text, int numbers, weald_edit *edit) {
    char *comma = strchr(text, ',');
    for (int i = 1; i < numbers && comma; i++) {
        comma = strchr(comma + 1, ',');
    }
    if (!comma) {
        return false;
    }
    *comma++ = '\0';
    comma += strspn(comma, " \t");
    weald_string name = weald_text_unquote(comma);
    /* A bare name has no comma, so that a number too many is never taken for part of one. */
    return name.text[0] && (*comma == '"' || !strchr(comma, ',')) &&
           snprintf(edit->species, sizeof edit->species, "%s", name.text) <
               (int)sizeof edit->species;
}

static bool store_numbers(const double numbers[6], weald_edit *edit) {
    edit->x = numbers[0];
    edit->y = numbers[1];
    if (edit->kind == WEALD_EDIT_PLANT) {
        bool is_seed = numbers[2] >= 0 && numbers[2] <= UINT32_MAX && fmod(numbers[2], 1) == 0;
        edit->seed = is_seed ? (uint32_t)numbers[2] : 0;
        return is_seed;
    }
    if (edit->kind == WEALD_EDIT_REMOVE) {
        return true;
    }
    if (!(numbers[4] > 0 && numbers[4] < FURTHEST && numbers[5] >= 0 && numbers[5] <= 1)) {
        return false;
    }
    edit->to_x = numbers[2];
    edit->to_y = numbers[3];
    edit->radius = (float)numbers[4];
    edit->strength = (float)numbers[5];
    return edit->radius > 0 && hypot(edit->to_x, edit->to_y) < FURTHEST;
}

const char *weald_edit_read(weald_edit_kind kind, const char *text, weald_edit *edit) {
    const edit_form *form = &FORMS[kind];
    weald_string line = weald_text_unquote(text);
    double numbers[6] = {0};
    *edit = (weald_edit){.kind = kind};
    bool right = (!form->has_species || take_species(line.text, form->numbers, edit)) &&
                 weald_parse_numbers(line.text, ',', numbers, form->numbers) == form->numbers &&
                 store_numbers(numbers, edit) && hypot(edit->x, edit->y) < FURTHEST;
    return right ? NULL : form->expected;
}

static double as_typed(float number) {
    double typed;
    return weald_parse_number(weald_spell_float(number).text, &typed) ? typed : number;
}

weald_string weald_edit_write(const weald_edit *edit) {
    const edit_form *form = &FORMS[edit->kind];
    const double numbers[6] = {edit->x,
                               edit->y,
                               edit->kind == WEALD_EDIT_PLANT ? edit->seed : edit->to_x,
                               edit->to_y,
                               as_typed(edit->radius),
                               as_typed(edit->strength)};
    weald_string line = weald_spell_numbers(numbers, form->numbers);
    if (!form->has_species) {
        return line;
    }
    weald_string name =
        strchr(edit->species, ',') ? weald_text_quote(edit->species) : weald_quoted(edit->species);
    return weald_format("%s, %s", line.text, name.text);
}
