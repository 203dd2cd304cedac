/* Parallel rewriting. Each module inherits a key from its parent, and all its draws are hashes of
 * that key, so a change in one branch leaves every other branch as it was. */
#include "tree/language/derive.h"

#include "core/maths.h"
#include "core/random.h"
#include "tree/language/context.h"

#include <string.h>

/* The parts of a module's key. A rule takes these plus its number; a successor's modules count from
 * 0. */
enum { PART_CONDITION = 1 << 24, PART_WEIGHT = 2 << 24, PART_CHOICE = 3 << 24 };

typedef struct {
    const weald_grammar *grammar;
    const weald_derivation *derivation;
    weald_word from, to;
    WEALD_LIST(weald_module_links) neighbours;
    int step;
    bool settled; /* No further step can change the word. */
    size_t work;
    weald_error *error;
} rewriter;

/* Where several rules fit, those of the highest rank compete. */
enum { RANK_PREFERRED = 1, RANK_CONTEXT = 2 };

typedef struct {
    const weald_rule *rule;
    int rank;
    float weight; /* Of the competitors so far: their sum, or the greatest if deterministic. */
    float parameters[WEALD_RULE_NAME_LIMIT];
} choice;

static bool evaluate(rewriter *self, const weald_expression *expression, const float *parameters,
                     uint64_t key, float *value) {
    const weald_grammar *grammar = self->grammar;
    weald_bindings bindings = {self->derivation->constants, parameters, key};
    self->work += expression->count;
    return weald_expression_finite(&grammar->code, expression, &bindings, grammar->path, value,
                                   self->error);
}

static bool fits_word(rewriter *self, const weald_rule *rule, size_t index, float *parameters) {
    size_t context_size = rule->left.count + rule->right.count;
    self->work += 1 + context_size;
    return weald_term_binds(rule->predecessor, &self->from, &self->from.modules.items[index],
                            parameters) &&
           (context_size == 0 || weald_context_matches(self->grammar, rule, &self->from,
                                                       self->neighbours.items, index, parameters));
}

/* The rule's weight for these parameters: 0 if its condition fails, 1 if it has none. */
static bool weigh(rewriter *self, const weald_rule *rule, const float *parameters, uint64_t key,
                  int number, float *weight) {
    float holds = 1;
    if (rule->condition.count > 0 && !evaluate(self, &rule->condition, parameters,
                                               weald_hash(key, PART_CONDITION + number), &holds)) {
        return false;
    }
    *weight = holds != 0;
    if (holds == 0 || rule->weight.count == 0) {
        return true;
    }
    if (!evaluate(self, &rule->weight, parameters, weald_hash(key, PART_WEIGHT + number), weight)) {
        return false;
    }
    if (*weight < 0) {
        weald_error_set(self->error, WEALD_ERROR_INPUT, "this weight is %g; make it 0 or more",
                        *weight);
        weald_position_locate(self->grammar->path, rule->weight.place, self->error);
    }
    return *weight >= 0;
}

/* Whether a rule takes the place of the best so far. Taking it with the chance of its share of the
 * weight so far draws every rule by its weight in one pass (Chao 1982). */
static bool wins(const weald_rule *rule, float weight, bool deterministic, uint64_t key, int number,
                 choice *best) {
    int rank = RANK_CONTEXT * (rule->left.count + rule->right.count > 0) +
               RANK_PREFERRED * ((rule->weight.count > 0) != deterministic);
    if (weight == 0 || rank < best->rank) {
        return false;
    }
    float rivals = rank == best->rank ? best->weight : 0;
    best->rank = rank;
    best->weight = deterministic ? glm_max(rivals, weight) : rivals + weight;
    if (deterministic || rivals == 0) {
        return weight > rivals;
    }
    return weald_random(key, PART_CHOICE + number) * best->weight < weight;
}

static bool choose_rule(rewriter *self, size_t index, uint64_t key, choice *best) {
    const weald_rule *rules = self->grammar->rules.items;
    int32_t next = self->grammar->first_rule[(int)self->from.modules.items[index].symbol];
    for (int number = 0; next; next = rules[next].next, number++) {
        float parameters[WEALD_RULE_NAME_LIMIT];
        float weight = 0;
        if (fits_word(self, &rules[next], index, parameters) &&
            !weigh(self, &rules[next], parameters, key, number, &weight)) {
            return false;
        }
        if (wins(&rules[next], weight, self->derivation->deterministic, key, number, best)) {
            best->rule = &rules[next];
            memcpy(best->parameters, parameters, sizeof parameters);
        }
    }
    return true;
}

static bool make_room(rewriter *self, size_t modules, size_t values) {
    if (self->to.modules.count + modules > WEALD_WORD_LIMIT) {
        return weald_fail(self->error, WEALD_ERROR_LIMIT,
                          "%s: at step %d of %d the word passes the limit of %d symbols; use "
                          "fewer steps",
                          self->grammar->path, self->step, self->derivation->steps,
                          WEALD_WORD_LIMIT);
    }
    if (self->work > WEALD_WORK_LIMIT) {
        return weald_fail(self->error, WEALD_ERROR_LIMIT,
                          "%s: at step %d of %d rewriting passes the limit of %d operations; use "
                          "fewer steps",
                          self->grammar->path, self->step, self->derivation->steps,
                          WEALD_WORK_LIMIT);
    }
    return weald_list_reserve(&self->to.modules, modules, self->error) &&
           weald_list_reserve(&self->to.values, values, self->error);
}

static bool write_phrase(rewriter *self, weald_phrase phrase, const float *parameters,
                         uint64_t key) {
    const weald_grammar *grammar = self->grammar;
    weald_word *to = &self->to;
    if (!make_room(self, phrase.count, (size_t)phrase.count * WEALD_PARAMETER_LIMIT)) {
        return false;
    }
    for (uint32_t i = 0; i < phrase.count; i++) {
        weald_term term = grammar->terms.items[phrase.first + i];
        weald_module module = {weald_hash(key, i), (uint32_t)to->values.count, term.symbol,
                               term.arity};
        to->modules.items[to->modules.count++] = module;
        for (int j = 0; j < term.arity; j++) {
            /* Each argument draws from a key of its own, next to the module's. */
            if (!evaluate(self, &grammar->arguments.items[term.first + j], parameters,
                          module.key + 1 + j, &to->values.items[to->values.count++])) {
                return false;
            }
        }
    }
    return true;
}

/* Carries over the modules from `first` up to `end`, whose values lie side by side. */
static bool copy_modules(rewriter *self, size_t first, size_t end) {
    if (first == end) {
        return true;
    }
    const weald_module *modules = self->from.modules.items;
    weald_word *to = &self->to;
    uint32_t first_value = modules[first].first;
    size_t value_count = modules[end - 1].first + modules[end - 1].arity - first_value;
    if (!make_room(self, end - first, value_count)) {
        return false;
    }
    uint32_t shift = (uint32_t)to->values.count - first_value;
    weald_module *copy = to->modules.items + to->modules.count;
    for (size_t i = first; i < end; i++, copy++) {
        *copy = modules[i];
        copy->first += shift;
    }
    if (value_count > 0) {
        memcpy(to->values.items + to->values.count, self->from.values.items + first_value,
               value_count * sizeof(float));
    }
    to->modules.count += end - first;
    to->values.count += value_count;
    return true;
}

/* Where the branch that holds the module `index` ends: at its ']', or with the word. */
static size_t end_of_branch(const weald_word *word, size_t index) {
    for (int depth = 0; index < word->modules.count; index++) {
        char symbol = word->modules.items[index].symbol;
        depth += (symbol == '[') - (symbol == ']');
        if (depth < 0) {
            break;
        }
    }
    return index;
}

/* Removes each '%' and the rest of its branch. */
static bool shed(rewriter *self) {
    size_t kept = 0;
    for (size_t i = 0; i < self->from.modules.count; i++) {
        if (self->from.modules.items[i].symbol == '%') {
            if (!copy_modules(self, kept, i)) {
                return false;
            }
            kept = i = end_of_branch(&self->from, i);
        }
    }
    return copy_modules(self, kept, self->from.modules.count);
}

static bool link_neighbours(rewriter *self) {
    if (!weald_list_reserve(&self->neighbours, self->from.modules.count, self->error)) {
        return false;
    }
    weald_context_link(self->grammar, &self->from, self->neighbours.items);
    return true;
}

/* The first module from `index` on whose symbol has rules, or the word's length. Most of a grown
 * word has none, so this looks at four at a time. */
static size_t next_with_rules(const rewriter *self, size_t index) {
    if (self->from.modules.count == 0) {
        return 0; /* An empty word may have no array to point into. */
    }
    const weald_module *at = self->from.modules.items + index;
    const weald_module *end = self->from.modules.items + self->from.modules.count;
    const int32_t *rules = self->grammar->first_rule;
    while (end - at >= 4 && !(rules[(int)at[0].symbol] | rules[(int)at[1].symbol] |
                              rules[(int)at[2].symbol] | rules[(int)at[3].symbol])) {
        at += 4;
    }
    while (at < end && !rules[(int)at->symbol]) {
        at++;
    }
    return (size_t)(at - self->from.modules.items);
}

static bool rewrite(rewriter *self) {
    if (self->grammar->has_context && !link_neighbours(self)) {
        return false;
    }
    const weald_module *modules = self->from.modules.items;
    size_t count = self->from.modules.count;
    size_t kept = 0;
    choice best = {0};
    self->work += count;
    self->settled = !self->grammar->has_chance;
    for (size_t i = 0; (i = next_with_rules(self, i)) < count; i++) {
        uint64_t key = weald_hash(modules[i].key, self->step);
        best.rule = NULL;
        best.rank = 0;
        best.weight = 0;
        if (!choose_rule(self, i, key, &best) || !make_room(self, 0, 0)) {
            return false;
        }
        if (best.rule) {
            if (!copy_modules(self, kept, i) ||
                !write_phrase(self, best.rule->successor, best.parameters, key)) {
                return false;
            }
            self->settled = false;
            kept = i + 1;
        }
    }
    return copy_modules(self, kept, count);
}

/* Makes the word just written the one to read. */
static void turn_over(rewriter *self) {
    weald_word spare = self->from;
    self->from = self->to;
    self->to = spare;
    self->to.modules.count = self->to.values.count = 0;
}

static bool finish_step(rewriter *self) {
    turn_over(self);
    if (!self->grammar->written.has['%']) {
        return true;
    }
    bool done = shed(self);
    turn_over(self);
    return done;
}

static bool check_nesting(const rewriter *self) {
    int depth = 0;
    for (size_t i = 0; i < self->from.modules.count && depth <= WEALD_NESTING_LIMIT; i++) {
        char symbol = self->from.modules.items[i].symbol;
        depth += (symbol == '[') - (symbol == ']');
    }
    return depth <= WEALD_NESTING_LIMIT ||
           weald_fail(self->error, WEALD_ERROR_LIMIT,
                      "%s: branches nest deeper than the limit of %d; use fewer steps",
                      self->grammar->path, WEALD_NESTING_LIMIT);
}

bool weald_derive(const weald_grammar *grammar, const weald_derivation *derivation,
                  weald_word *word, weald_error *error) {
    *word = (weald_word){0};
    if (derivation->steps > WEALD_STEP_LIMIT) {
        return weald_fail(error, WEALD_ERROR_LIMIT, "%s: %d steps pass the limit of %d; use fewer",
                          grammar->path, derivation->steps, WEALD_STEP_LIMIT);
    }
    rewriter self = {.grammar = grammar, .derivation = derivation, .error = error};
    bool done = write_phrase(&self, grammar->axiom, NULL, derivation->key) && finish_step(&self);
    for (self.step = 1; done && !self.settled && self.step <= derivation->steps; self.step++) {
        done = rewrite(&self) && finish_step(&self);
    }
    done = done && check_nesting(&self);
    free(self.neighbours.items);
    weald_word_free(&self.to);
    if (!done) {
        weald_word_free(&self.from);
    }
    *word = self.from;
    return done;
}
