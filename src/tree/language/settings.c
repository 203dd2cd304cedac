/* One table of keys, which parsing, defaults, bounds and spelling hints all read. */
#include "tree/language/settings.h"

#include "core/chars.h"
#include "core/random.h"
#include "core/text.h"
#include "tree/language/derive.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

typedef enum {
    NUMBER, /* May vary from tree to tree. */
    FIXED,  /* A number that the whole species shares. */
    CHOICE,
    COLOR,
    VECTOR,
    SYMBOLS,
    PICTURE,
    AXIOM,
    IGNORED,
} key_kind;

typedef struct {
    const char *name;
    key_kind kind;
    uint32_t offset;
    float initial, low, high; /* An initial NaN follows from other keys. */
    const char *choices;      /* In the order of their enumeration. */
} key;

#define AT(field) offsetof(weald_settings, field)
#define SMALL 1e-6F
#define LARGE 1e6F

static const key KEYS[] = {
    {"axiom", AXIOM, .offset = 0},
    {"ignore", IGNORED, .offset = 0},
    {"turtle", CHOICE, AT(turtle), .choices = "frame, spherical, abop"},
    {"draw", SYMBOLS, .offset = AT(draw)},
    {"leaves", SYMBOLS, .offset = AT(leaves)},
    {"steps", NUMBER, AT(steps), 4, 0, WEALD_STEP_LIMIT, NULL},
    {"angle", NUMBER, AT(angle), 22.5F, -360, 360, NULL},
    {"angle2", NUMBER, AT(angle2), NAN, -360, 360, NULL},
    {"variance", NUMBER, AT(variance), 0, 0, 1, NULL},
    {"length", NUMBER, AT(length), 1, SMALL, LARGE, NULL},
    {"tropism", VECTOR, AT(tropism), 0, -LARGE, LARGE, NULL},
    {"elasticity", NUMBER, AT(elasticity), 0, -10, 10, NULL},
    {"radii", CHOICE, AT(radii), .choices = "decay, pipe"},
    {"radius", NUMBER, AT(radius), NAN, SMALL, LARGE, NULL},
    {"decay", NUMBER, AT(decay), 0.9F, SMALL, 1, NULL},
    {"pipe_exponent", NUMBER, AT(pipe_exponent), 2, 1, 4, NULL},
    {"taper", NUMBER, AT(taper), 0, 0, 0.9F, NULL},
    {"avoid", CHOICE, AT(avoid), .choices = "none, bend, prune"},
    {"clearance", NUMBER, AT(clearance), 0, 0, LARGE, NULL},
    {"simplify", FIXED, AT(simplify), 0.01F, 0, 60, NULL},
    {"leaves_cutoff", FIXED, AT(look.leaves_cutoff), 0.1F, 0, LARGE, NULL},
    {"leaves_density", FIXED, AT(leaves_density), 10, 0, 1000, NULL},
    {"leaf_size", NUMBER, AT(leaf_size), NAN, SMALL, LARGE, NULL},
    {"leaf_scatter", NUMBER, AT(leaf_scatter), 0, 0, 180, NULL},
    {"leaf_facing", NUMBER, AT(leaf_facing), 0, 0, 1, NULL},
    {"leaf", CHOICE, AT(leaf.style), .choices = "single, twig, strands, spray, tufts, triangle"},
    {"blade", CHOICE, AT(leaf.blade), .choices = "oval, lobed, pointed, narrow, round"},
    {"blade_size", FIXED, AT(leaf.blade_size), NAN, 0.02F, 0.4F, NULL},
    {"leaf_color", COLOR, AT(leaf.color), .initial = 0x31471f},
    {"leaf_color2", COLOR, AT(leaf.second_color), .initial = 0},
    {"stalk_color", COLOR, AT(leaf.stalk_color), .initial = 0x3a3624},
    {"leaf_image", PICTURE, .offset = AT(leaf_image)},
    {"leaf_aspect", FIXED, AT(look.leaf_aspect), 1, 0.1F, 4, NULL},
    {"leaf_droop", FIXED, AT(leaf_droop), 0, -90, 90, NULL},
    {"translucency", FIXED, AT(look.translucency), 0.4F, 0, 1, NULL},
    {"flutter", FIXED, AT(look.flutter), 0.5F, 0, 1, NULL},
    {"bark", CHOICE, AT(bark.style), .choices = "furrowed, plated, scaly, smooth, papery"},
    {"bark_color", COLOR, AT(bark.color), .initial = 0x544a3e},
    {"bark_color2", COLOR, AT(bark.second_color), .initial = 0},
    {"bark_image", PICTURE, .offset = AT(bark_image)},
    {"bark_size", FIXED, AT(look.bark_size), NAN, SMALL, LARGE, NULL},
    {"upper_bark_tint", COLOR, AT(look.upper_bark_tint), .initial = 0xffffff},
    {"twig_tint", COLOR, AT(look.twig_tint), .initial = 0xffffff},
    {"flare", FIXED, AT(look.flare), 0, 0, 3, NULL},
    {"stiffness", FIXED, AT(look.stiffness), 1, 0.05F, 20, NULL},
};

enum { KEY_COUNT = WEALD_COUNT(KEYS) };
static_assert(WEALD_COUNT(KEYS) <= WEALD_KEY_LIMIT, "raise WEALD_KEY_LIMIT");
static_assert(sizeof(weald_turtle_kind) == sizeof(int), "choices are stored as ints");

static void *field_of(weald_settings *settings, const key *which) {
    return (char *)settings + which->offset;
}

static int key_named(const char *name) {
    for (int i = 0; i < KEY_COUNT; i++) {
        if (weald_caseless_equal(name, KEYS[i].name)) {
            return i;
        }
    }
    return -1;
}

bool weald_declarations_has(const weald_declarations *declared, const char *name) {
    return declared->lines[key_named(name)] > 0;
}

void weald_declarations_start(weald_declarations *declared) {
    *declared = (weald_declarations){
        .values = {.draw.has['F'] = true, .leaves.has['L'] = true, .tropism = {{0, -1, 0}}}};
    for (const key *which = KEYS; which < KEYS + KEY_COUNT; which++) {
        void *field = field_of(&declared->values, which);
        if (which->kind == NUMBER || which->kind == FIXED) {
            *(float *)field = which->initial;
        } else if (which->kind == COLOR) {
            *(weald_pixel *)field = weald_rgb((uint32_t)which->initial);
        }
    }
}

/* ---- Values ---- */

static bool evaluate(const weald_grammar *grammar, const key *which,
                     const weald_expression *expression, weald_bindings bindings, float *value,
                     weald_error *error) {
    bindings.key = weald_hash_text(~bindings.key, which->name);
    if (!weald_expression_finite(&grammar->code, expression, &bindings, grammar->path, value,
                                 error)) {
        return false;
    }
    if (*value < which->low || *value > which->high) {
        weald_error_set(error, WEALD_ERROR_INPUT, "%s is %g; keep it within the limits %g and %g",
                        which->name, *value, which->low, which->high);
        weald_position_locate(grammar->path, expression->place, error);
        return false;
    }
    return true;
}

static bool sees_decimal_comma(weald_source_text ahead) {
    return weald_source_take(&ahead, ",") && isdigit(weald_source_peek(&ahead));
}

static bool is_count(const key *which) {
    return which->offset == AT(steps) || which->offset == AT(leaves_density);
}

static bool make_whole(weald_source_text *source, const key *which, weald_text_position place,
                       float *value) {
    const float rounding = 1e-3F; /* What float arithmetic may leave, as in 0.1 * 30. */
    if (fabsf(*value - roundf(*value)) > rounding) {
        return weald_fail_at(source, place, "%s is %g, but it is a count; write %g or %g",
                             which->name, *value, floorf(*value), ceilf(*value));
    }
    *value = roundf(*value);
    return true;
}

/* A value that varies is checked here for one middle-aged tree, and again for each tree grown. */
static bool parse_number(weald_grammar *grammar, weald_source_text *source, const key *which,
                         weald_expression *expression, float *value) {
    if (!weald_grammar_parse_value(grammar, source, expression)) {
        return false;
    }
    if (expression->varies && which->kind != NUMBER) {
        return weald_fail_at(source, expression->place,
                             "all trees of a model share %s, so it cannot use age or a random "
                             "range; give one number",
                             which->name);
    }
    if (which->kind != VECTOR && sees_decimal_comma(*source)) {
        return weald_fail_at(source, weald_source_place(source),
                             "%s takes one number; write decimals with a point", which->name);
    }
    float constants[WEALD_CONSTANT_LIMIT];
    weald_tree_life life = weald_tree_life_timeless();
    return weald_grammar_constants(grammar, 0, 0.5F, &life, constants, source->error) &&
           evaluate(grammar, which, expression, (weald_bindings){.constants = constants}, value,
                    source->error) &&
           (!is_count(which) || expression->varies ||
            make_whole(source, which, expression->place, value));
}

static bool parse_vector(weald_grammar *grammar, weald_source_text *source, const key *which,
                         vec3s *vector) {
    for (int axis = 0; axis < 3; axis++) {
        weald_expression expression;
        if ((axis > 0 && !weald_source_require(source, ",")) ||
            !parse_number(grammar, source, which, &expression, &vector->raw[axis])) {
            return false;
        }
    }
    return true;
}

static bool parse_choice(weald_source_text *source, const key *which, int *choice) {
    weald_text_position place = weald_source_place(source);
    weald_name name;
    if (!weald_source_name(source, which->choices, &name)) {
        return false;
    }
    *choice = 0;
    for (const char *next = which->choices; *next; next += strspn(next, ", "), ++*choice) {
        size_t length = strcspn(next, ",");
        if (length == strlen(name.text) && weald_caseless_equal_n(next, name.text, length)) {
            return true;
        }
        next += length;
    }
    return weald_fail_at(source, place, "%s cannot be '%s'; choose among %s", which->name,
                         name.text, which->choices);
}

/* Reads past the source's helpers, to which '#' starts a comment. */
static bool parse_color(weald_source_text *source, weald_pixel *color) {
    const size_t digit_count = 6;
    weald_source_skip_blanks(source);
    const char *digits = source->at + (*source->at == '#');
    if (strspn(digits, "0123456789abcdefABCDEF") != digit_count) {
        return weald_fail_at(source, weald_source_place(source),
                             "a colour has six hexadecimal digits, as in #3a5f0b");
    }
    *color = weald_rgb((uint32_t)strtoul(digits, NULL, 16));
    source->at = digits + digit_count;
    return true;
}

static bool parse_picture(weald_source_text *source, weald_path *path) {
    weald_text_position place = weald_source_place(source);
    weald_path name;
    if (!weald_source_verbatim(source, name.text, sizeof name.text)) {
        return false;
    }
    *path = weald_path_named_in(source->path, name.text);
    return weald_file_exists(path->text) ||
           weald_fail_at(source, place, "there is no file %s; name a PNG, from the model's folder",
                         path->text);
}

static bool fail_unknown_key(weald_source_text *source, const char *name,
                             weald_text_position place) {
    const char *names[KEY_COUNT];
    for (int i = 0; i < KEY_COUNT; i++) {
        names[i] = KEYS[i].name;
    }
    const char *nearest = weald_nearest_word(name, names, KEY_COUNT);
    if (nearest) {
        return weald_fail_at(source, place, "there is no key '%s'; did you mean '%s'?", name,
                             nearest);
    }
    if (!weald_source_sees(source, "=") && !weald_source_sees(source, ":")) {
        return weald_fail_at(source, place,
                             "this line has no '=' or '->'; if it is the axiom, put 'axiom =' "
                             "before it");
    }
    return weald_fail_at(source, place,
                         "there is no key '%s'; for a constant write 'define %s = ...', and for a "
                         "rule use '->'",
                         name, name);
}

bool weald_declarations_parse(weald_declarations *declared, weald_grammar *grammar,
                              weald_source_text *source, const char *name,
                              weald_text_position place) {
    int index = key_named(name);
    if (index < 0) {
        return fail_unknown_key(source, name, place);
    }
    if (declared->lines[index]) {
        return weald_fail_at(source, place, "%s is already set on line %d; remove one of the two",
                             name, declared->lines[index]);
    }
    declared->lines[index] = place.line;
    if (!weald_source_take(source, ":") && !weald_source_require(source, "=")) {
        return false;
    }
    const key *which = &KEYS[index];
    void *field = field_of(&declared->values, which);
    switch (which->kind) {
    case NUMBER:
    case FIXED: return parse_number(grammar, source, which, &declared->expressions[index], field);
    case CHOICE: return parse_choice(source, which, field);
    case COLOR: return parse_color(source, field);
    case VECTOR: return parse_vector(grammar, source, which, field);
    case SYMBOLS: return weald_symbol_set_parse(source, field);
    case PICTURE: return parse_picture(source, field);
    case AXIOM: return weald_grammar_parse_axiom(grammar, source);
    case IGNORED: return weald_symbol_set_parse(source, &grammar->ignored);
    }
    return false;
}

/* ---- Defaults that follow from other keys ---- */

static float unless_unset(float value, float fallback) {
    return isnan(value) ? fallback : value;
}

static void finish_turtle(weald_declarations *declared, const weald_grammar *grammar) {
    weald_settings *values = &declared->values;
    bool is_frame = values->turtle == WEALD_TURTLE_FRAME;
    bool is_abop = values->turtle == WEALD_TURTLE_ABOP;
    if (!is_abop && !weald_declarations_has(declared, "leaves")) {
        values->leaves = (weald_symbol_set){0};
    }
    if (is_frame && !weald_declarations_has(declared, "draw")) {
        for (int symbol = 0; symbol < WEALD_SYMBOL_COUNT; symbol++) {
            values->draw.has[symbol] = isalpha(symbol) && !values->leaves.has[symbol];
        }
    }
    if (is_abop && !grammar->written.has['!'] && !weald_declarations_has(declared, "radii")) {
        values->radii = WEALD_RADII_PIPE;
    }
    values->leafy_twigs = is_frame || weald_declarations_has(declared, "leaves_density");
}

static void finish_look(weald_declarations *declared) {
    const float bark_lengths = 2; /* The bark's picture spans this many segments. */
    weald_settings *values = &declared->values;
    weald_look *look = &values->look;
    look->length = values->length;
    look->bark_color = values->bark.color;
    look->leaves_density = (int)values->leaves_density;
    look->leaf_shape =
        values->leaf.style == WEALD_FOLIAGE_TRIANGLE ? WEALD_LEAF_TRIANGLE : WEALD_LEAF_CARD;
    look->leaf_droop = glm_rad(values->leaf_droop);
    look->bark_size = unless_unset(look->bark_size, bark_lengths * values->length);
    if (!weald_declarations_has(declared, "leaf_color2")) {
        values->leaf.second_color = values->leaf.color;
    }
    if (!weald_declarations_has(declared, "bark_color2")) {
        values->bark.second_color = values->bark.color;
    }
}

bool weald_declarations_finish(weald_declarations *declared, const weald_grammar *grammar,
                               weald_error *error) {
    finish_turtle(declared, grammar);
    finish_look(declared);
    return weald_declarations_has(declared, "axiom") ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "%s: the model has no axiom; add a line such as 'axiom = F'", grammar->path);
}

bool weald_declarations_settle(const weald_declarations *declared, const weald_grammar *grammar,
                               const weald_bindings *individual, weald_settings *settings,
                               weald_error *error) {
    *settings = declared->values;
    for (int i = 0; i < KEY_COUNT; i++) {
        const weald_expression *expression = &declared->expressions[i];
        if (expression->varies && !evaluate(grammar, &KEYS[i], expression, *individual,
                                            field_of(settings, &KEYS[i]), error)) {
            return false;
        }
    }
    settings->angle2 = unless_unset(settings->angle2, settings->angle);
    settings->leaf_size = unless_unset(settings->leaf_size, settings->length);
    if (settings->radii == WEALD_RADII_DECAY) {
        settings->radius = unless_unset(settings->radius, settings->length);
    }
    return true;
}
