/* Context in bracketed words (The Algorithmic Beauty of Plants, section 1.8). The left context is
 * the path from the root; the right one is a subtree, and skips the branches that it omits. */
#include "tree/language/context.h"

static void link_rootwards(const weald_grammar *grammar, const weald_word *word,
                           weald_module_links *neighbours) {
    int32_t last = -1;
    int32_t open = -1;
    for (int32_t i = 0; i < (int32_t)word->modules.count; i++) {
        char symbol = word->modules.items[i].symbol;
        if (symbol == ']') {
            neighbours[open].close = i;
            last = neighbours[open].before;
            open = neighbours[open].open;
        }
        neighbours[i] = (weald_module_links){.before = last, .open = open};
        if (symbol == '[') {
            open = i;
        } else if (symbol != ']' && !grammar->ignored.has[(int)symbol]) {
            last = i;
        }
    }
}

static void link_tipwards(const weald_grammar *grammar, const weald_word *word,
                          weald_module_links *neighbours) {
    int32_t after = -1;
    int32_t axis = -1;
    for (int32_t i = (int32_t)word->modules.count - 1; i >= 0; i--) {
        char symbol = word->modules.items[i].symbol;
        weald_module_links *own = &neighbours[i];
        own->after = after;
        own->axis = axis;
        if (!grammar->ignored.has[(int)symbol]) {
            after = i;
            axis = symbol == '[' ? neighbours[own->close].axis : i;
        }
    }
}

void weald_context_link(const weald_grammar *grammar, const weald_word *word,
                        weald_module_links *neighbours) {
    link_rootwards(grammar, word, neighbours);
    link_tipwards(grammar, word, neighbours);
}

typedef struct {
    const weald_word *word;
    const weald_module_links *neighbours;
    float *parameters;
} matcher;

static bool binds(const matcher *self, weald_term pattern, int32_t index) {
    return index >= 0 && weald_term_binds(pattern, self->word, &self->word->modules.items[index],
                                          self->parameters);
}

static bool matches_left(const matcher *self, const weald_term *patterns, uint32_t count,
                         int32_t at) {
    while (count-- > 0) {
        at = self->neighbours[at].before;
        if (!binds(self, patterns[count], at)) {
            return false;
        }
    }
    return true;
}

/* The ']' of the branch that goes on after the module `at`. */
static int32_t end_of_branch(const matcher *self, int32_t at) {
    bool opens = self->word->modules.items[at].symbol == '[';
    return self->neighbours[opens ? at : self->neighbours[at].open].close;
}

static bool matches_right(const matcher *self, const weald_term *patterns, uint32_t count,
                          int32_t at) {
    for (uint32_t i = 0; i < count; i++) {
        const weald_module_links *own = &self->neighbours[at];
        switch (patterns[i].symbol) {
        case '[': at = own->after; break;
        case ']': at = end_of_branch(self, at); break;
        default: at = own->axis; break;
        }
        if (!binds(self, patterns[i], at)) {
            return false;
        }
    }
    return true;
}

bool weald_context_matches(const weald_grammar *grammar, const weald_rule *rule,
                           const weald_word *word, const weald_module_links *neighbours,
                           size_t index, float *parameters) {
    matcher self = {word, neighbours, parameters};
    const weald_term *terms = grammar->terms.items;
    return matches_left(&self, terms + rule->left.first, rule->left.count, (int32_t)index) &&
           matches_right(&self, terms + rule->right.first, rule->right.count, (int32_t)index);
}
