/* Arithmetic in models: compiled once, evaluated for every module. */
#pragma once

#include "tree/language/source.h"

/* The constants that each tree brings to its model, which come before the model's own. */
enum {
    WEALD_GIVEN_AGE,
    WEALD_GIVEN_HEIGHT,
    WEALD_GIVEN_DBH,
    WEALD_GIVEN_CROWN_RADIUS,
    WEALD_GIVEN_CROWN_BASE,
    WEALD_GIVEN_CROWDING,
    WEALD_GIVEN_LIGHT,
    WEALD_GIVEN_LIGHT_ANGLE,
    WEALD_GIVEN_COUNT
};

enum {
    WEALD_CONSTANT_LIMIT = WEALD_GIVEN_COUNT + 127,
    WEALD_PARAMETER_LIMIT = 8,   /* Of one module. */
    WEALD_RULE_NAME_LIMIT = 24,  /* Parameters of a rule, those of its context included. */
    WEALD_PARENTHESIS_LIMIT = 32 /* How deep an expression may nest. */
};

typedef struct {
    uint8_t operation;
    uint8_t index; /* Of a parameter or constant. */
    float number;
} weald_instruction;

typedef WEALD_LIST(weald_instruction) weald_code;

/* A run of instructions in postfix order; none where an optional expression is absent. */
typedef struct {
    uint32_t first, count;
    weald_text_position place;
    bool draws;  /* It holds a random range. */
    bool varies; /* From tree to tree: it draws, or uses a given constant or one that varies. */
} weald_expression;

typedef struct {
    weald_name name;
    weald_expression value;
} weald_constant;

/* The names that an expression may use. */
typedef struct {
    const weald_constant *constants;
    int constant_count;
    weald_name parameters[WEALD_RULE_NAME_LIMIT];
    int parameter_count;
} weald_scope;

/* Their values, and the identity that random ranges are drawn from. */
typedef struct {
    const float *constants, *parameters;
    uint64_t key;
} weald_bindings;

bool weald_expression_parse(weald_source_text *source, const weald_scope *scope, weald_code *code,
                            weald_expression *expression);

/* Only up to the first operator, for where symbols such as '+' follow. */
bool weald_expression_parse_operand(weald_source_text *source, const weald_scope *scope,
                                    weald_code *code, weald_expression *expression);

/* May be infinite or NaN. */
float weald_expression_value(const weald_code *code, const weald_expression *expression,
                             const weald_bindings *bindings);

/* The same, but fails, naming the place in the file `path`, unless the value is finite. */
bool weald_expression_finite(const weald_code *code, const weald_expression *expression,
                             const weald_bindings *bindings, const char *path, float *value,
                             weald_error *error);
