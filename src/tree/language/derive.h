/* Rewriting a grammar's axiom, step by step. */
#pragma once

#include "tree/language/grammar.h"
#include "tree/language/word.h"

enum {
    WEALD_WORD_LIMIT = 1000000, /* Modules. */
    WEALD_STEP_LIMIT = 1000,
    WEALD_NESTING_LIMIT = 1000,  /* Brackets within brackets. */
    WEALD_WORK_LIMIT = 50000000, /* Modules read, rules tried and operations, over all steps. */
};

typedef struct {
    uint64_t key; /* The individual's. */
    const float *constants;
    int steps;
    bool deterministic;
} weald_derivation;

bool weald_derive(const weald_grammar *grammar, const weald_derivation *derivation,
                  weald_word *word, weald_error *error);
