/* Matching a rule's context in a word with branches. */
#pragma once

#include "tree/language/grammar.h"
#include "tree/language/word.h"

/* A module's neighbours, past ignored symbols; -1 for none. */
typedef struct {
    int32_t before; /* The next one towards the root. */
    int32_t after;  /* The next one in the word, which may be a bracket. */
    int32_t axis;   /* The same, past side branches too. */
    int32_t open;   /* The '[' of the branch that it is in; for a bracket, the branch around. */
    int32_t close;  /* For a '[', its ']'. */
} weald_module_links;

/* Fills `neighbours`, which has room for each module. */
void weald_context_link(const weald_grammar *grammar, const weald_word *word,
                        weald_module_links *neighbours);

/* Whether the module `index` stands in the rule's context. Fills in the context's parameters. */
bool weald_context_matches(const weald_grammar *grammar, const weald_rule *rule,
                           const weald_word *word, const weald_module_links *neighbours,
                           size_t index, float *parameters);

/* Whether `module` is what `pattern` asks for. If so, gives the pattern's names their values. */
static inline bool weald_term_binds(weald_term pattern, const weald_word *word,
                                    const weald_module *module, float *parameters) {
    if (module->symbol != pattern.symbol || module->arity != pattern.arity) {
        return false;
    }
    for (int i = 0; i < pattern.arity; i++) {
        parameters[pattern.first + i] = word->values.items[module->first + i];
    }
    return true;
}
