/* The `key = value` lines of a model: what they are, their defaults and their bounds. */
#pragma once

#include "tree/language/grammar.h"
#include "tree/model.h"
#include "tree/paint/paint.h"

typedef enum { WEALD_TURTLE_FRAME, WEALD_TURTLE_SPHERICAL, WEALD_TURTLE_ABOP } weald_turtle_kind;
typedef enum { WEALD_RADII_DECAY, WEALD_RADII_PIPE } weald_radii;
typedef enum { WEALD_AVOID_NONE, WEALD_AVOID_BEND, WEALD_AVOID_PRUNE } weald_avoidance;

/* Each field is the key of its name in docs/language.md. Angles are in degrees. */
typedef struct {
    weald_turtle_kind turtle;
    weald_symbol_set draw, leaves;
    float steps, angle, angle2, variance, length;
    vec3s tropism;
    float elasticity;

    weald_radii radii;
    float radius; /* NaN: the pipe model chooses. */
    float decay, pipe_exponent, taper;
    weald_avoidance avoid;
    float clearance, simplify;

    bool leafy_twigs; /* Whether thin wood bears leaves by the course's rule. */
    float leaves_density, leaf_size, leaf_scatter, leaf_facing, leaf_droop;

    weald_look look;
    weald_leaf_paint leaf;
    weald_bark_paint bark;
    weald_path leaf_image, bark_image; /* Empty: painted. */
} weald_settings;

enum { WEALD_KEY_LIMIT = 48 };

/* What a file says. */
typedef struct {
    weald_settings values;                         /* But for those that vary from tree to tree. */
    weald_expression expressions[WEALD_KEY_LIMIT]; /* Those, by key. */
    int lines[WEALD_KEY_LIMIT];                    /* Where each key is set; 0 if it is not. */
} weald_declarations;

void weald_declarations_start(weald_declarations *declared);

/* Parses the value of the key `name`, which stands at `place`. */
bool weald_declarations_parse(weald_declarations *declared, weald_grammar *grammar,
                              weald_source_text *source, const char *name,
                              weald_text_position place);

/* Whether the file sets the key `name`. */
bool weald_declarations_has(const weald_declarations *declared, const char *name);

/* Fills in the defaults that depend on other lines. */
bool weald_declarations_finish(weald_declarations *declared, const weald_grammar *grammar,
                               weald_error *error);

/* The settings of one individual. */
bool weald_declarations_settle(const weald_declarations *declared, const weald_grammar *grammar,
                               const weald_bindings *individual, weald_settings *settings,
                               weald_error *error);

struct weald_model {
    weald_grammar grammar;
    weald_declarations declared;
};
