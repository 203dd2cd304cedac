/* A parametric, stochastic, context-sensitive L-system (Prusinkiewicz and Lindenmayer 1990). */
#pragma once

#include "tree/language/expression.h"
#include "tree/life/life.h"

enum { WEALD_SYMBOL_COUNT = 128 };

typedef struct {
    bool has[WEALD_SYMBOL_COUNT];
} weald_symbol_set;

/* A module as a rule spells it. */
typedef struct {
    char symbol;
    uint8_t arity;
    uint32_t first; /* In a pattern, its first name in the rule; otherwise its first argument. */
    weald_text_position place;
} weald_term;

/* A run of the grammar's terms. */
typedef struct {
    uint32_t first, count;
} weald_phrase;

typedef struct {
    weald_term predecessor;
    weald_phrase left, right, successor;
    weald_expression condition, weight;
    int32_t next; /* The same symbol's next rule, or 0. */
} weald_rule;

typedef struct {
    char *path; /* For errors. */
    weald_code code;
    WEALD_LIST(weald_expression) arguments;
    WEALD_LIST(weald_term) terms;
    WEALD_LIST(weald_rule) rules;           /* Rule 0 stands for none. */
    int32_t first_rule[WEALD_SYMBOL_COUNT]; /* In the file's order. */
    weald_phrase axiom;
    weald_constant constants[WEALD_CONSTANT_LIMIT]; /* The given ones first. */
    int constant_count;
    weald_symbol_set written; /* What the axiom and successors hold. */
    weald_symbol_set ignored; /* What contexts look past. */
    bool has_context;
    bool has_chance; /* Whether a rule that fails to apply may apply to the same word later. */
} weald_grammar;

bool weald_grammar_create(weald_grammar *grammar, const char *path, weald_error *error);
void weald_grammar_free(weald_grammar *grammar);

/* Whether the statement that comes next is meant for a rule, even if its arrow is wrong. */
bool weald_grammar_sees_rule(const weald_source_text *source);

/* Each parses what it is named after, from the source's place on. */
bool weald_grammar_parse_axiom(weald_grammar *grammar, weald_source_text *source);
bool weald_grammar_parse_rule(weald_grammar *grammar, weald_source_text *source);
bool weald_grammar_parse_constant(weald_grammar *grammar, weald_source_text *source);
bool weald_grammar_parse_value(weald_grammar *grammar, weald_source_text *source,
                               weald_expression *value);
bool weald_symbol_set_parse(weald_source_text *source, weald_symbol_set *set);

/* The constants' values for the individual `key` of this age and life. */
bool weald_grammar_constants(const weald_grammar *grammar, uint64_t key, float age,
                             const weald_tree_life *life, float values[WEALD_CONSTANT_LIMIT],
                             weald_error *error);
