/* A word of modules: what a grammar derives and a turtle reads. */
#pragma once

#include "core/memory.h"

typedef struct {
    uint64_t key;   /* Its identity: a hash of the seed and its line of descent. */
    uint32_t first; /* Its first parameter among the word's values. */
    char symbol;
    uint8_t arity;
} weald_module;

typedef struct {
    WEALD_LIST(weald_module) modules;
    WEALD_LIST(float) values;
} weald_word;

void weald_word_free(weald_word *word);

/* The word as a model would spell it. The caller frees it. */
char *weald_word_text(const weald_word *word, weald_error *error);
