/* Any word is legal, since a module that nothing reads just stays, so a slip makes a bare pole
 * rather than an error. This compares the modules that a model writes with those that its rules and
 * its turtle read. Markers that nothing reads are common, so it speaks only of near misses. */
#include "tree/lint.h"

#include "tree/turtle.h"

#include <ctype.h>
#include <stdarg.h>

/* For each symbol, a bit for each number of parameters. */
typedef struct {
    uint16_t arities[WEALD_SYMBOL_COUNT];
} module_set;

typedef struct {
    const weald_grammar *grammar;
    const weald_declarations *declared;
    const weald_settings *settings;
    module_set rewritten; /* What rules rewrite. */
    module_set matched;   /* That, and what their contexts look for. */
    module_set reached;   /* What may follow from the axiom. */
    module_set reported;
    bool reads_digits, blamed_turtle;
} linter;

/* The cause and the mend. */
typedef struct {
    char text[256];
} doubt;

/* Is true, to end a chain of conditions. */
WEALD_PRINTF(2) static bool suspect(doubt *found, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(found->text, sizeof found->text, format, arguments);
    va_end(arguments);
    return true;
}

static bool holds(const module_set *set, weald_term term) {
    return set->arities[(int)term.symbol] >> term.arity & 1;
}

static void add(module_set *set, weald_term term) {
    set->arities[(int)term.symbol] |= 1U << term.arity;
}

static const weald_term *terms_of(const linter *self, weald_phrase phrase) {
    return &self->grammar->terms.items[phrase.first];
}

/* ---- What is read ---- */

static void add_context(linter *self, weald_phrase context) {
    for (uint32_t i = 0; i < context.count; i++) {
        add(&self->matched, terms_of(self, context)[i]);
    }
}

static void reach(linter *self, weald_phrase word) {
    const weald_rule *rules = self->grammar->rules.items;
    for (uint32_t i = 0; i < word.count; i++) {
        weald_term term = terms_of(self, word)[i];
        if (holds(&self->reached, term)) {
            continue;
        }
        add(&self->reached, term);
        for (int32_t at = self->grammar->first_rule[(int)term.symbol]; at; at = rules[at].next) {
            if (rules[at].predecessor.arity == term.arity) {
                reach(self, rules[at].successor);
            }
        }
    }
}

static bool is_drawn_or_turned(const linter *self, char symbol) {
    return self->settings->draw.has[(int)symbol] || self->settings->leaves.has[(int)symbol] ||
           weald_turtle_obeys(self->settings->turtle, symbol);
}

static bool is_in_a_pattern(const linter *self, char symbol) {
    return self->matched.arities[(int)symbol] || self->grammar->ignored.has[(int)symbol];
}

static bool has_rules_in_use(const linter *self, char symbol) {
    return self->rewritten.arities[(int)symbol] & self->reached.arities[(int)symbol];
}

static void survey(linter *self) {
    for (size_t i = 1; i < self->grammar->rules.count; i++) {
        const weald_rule *rule = &self->grammar->rules.items[i];
        add(&self->rewritten, rule->predecessor);
        add(&self->matched, rule->predecessor);
        add_context(self, rule->left);
        add_context(self, rule->right);
    }
    reach(self, self->grammar->axiom);
    for (const char *digit = "0123456789"; *digit; digit++) {
        self->reads_digits |= is_in_a_pattern(self, *digit) || is_drawn_or_turned(self, *digit);
    }
}

/* ---- Slips ---- */

/* The turtle reads a first parameter or none, so F(2) may stand beside rules for a bare F. */
static bool misses_its_rules(const linter *self, weald_term term, doubt *found) {
    unsigned arities = self->rewritten.arities[(int)term.symbol];
    if (!arities || (term.arity <= 1 && is_drawn_or_turned(self, term.symbol) &&
                     has_rules_in_use(self, term.symbol))) {
        return false;
    }
    int taken = __builtin_ctz(arities);
    bool may_be_comma = taken > 0 && term.arity > taken;
    return suspect(found,
                   "%c has %d parameter%s here, but its rules take %d, so none fits; give it %d%s",
                   term.symbol, term.arity, term.arity == 1 ? "" : "s", taken, taken,
                   may_be_comma ? ", and write decimals with a point" : "");
}

/* Lindenmayer's own grammars pair A with a, so the other case alone is no sign of a slip. */
static bool has_wrong_case(const linter *self, weald_term term, doubt *found) {
    weald_term twin = term;
    twin.symbol = (char)(islower(term.symbol) ? toupper(term.symbol) : tolower(term.symbol));
    bool is_lost = term.arity > 0 && !is_drawn_or_turned(self, term.symbol);
    return !is_in_a_pattern(self, term.symbol) && holds(&self->rewritten, twin) &&
           (is_lost || !holds(&self->reached, twin)) &&
           suspect(found, "%c has no rule, but %c has; letter case matters, so write %c",
                   term.symbol, twin.symbol, twin.symbol);
}

/* The frame turtle draws every letter, even those of a grammar that is only meant for its word. */
static bool has_unread_parameters(const linter *self, weald_term term, doubt *found) {
    bool is_any_letter =
        self->settings->turtle == WEALD_TURTLE_FRAME && isalpha(term.symbol) && term.symbol != 'F';
    return term.arity > 1 && is_drawn_or_turned(self, term.symbol) && !is_any_letter &&
           suspect(found,
                   "%c has %d parameters here, but the turtle reads only the first; write decimals "
                   "with a point",
                   term.symbol, term.arity);
}

static bool is_stray_digit(const linter *self, weald_term term, doubt *found) {
    return isdigit(term.symbol) && !self->reads_digits &&
           suspect(
               found,
               "this digit is a symbol that nothing reads; put a parameter in parentheses, as in "
               "+(30), and a weight after a colon, as in 'A -> B : 2'");
}

static bool needs_abop(linter *self, weald_term term, doubt *found) {
    if (self->blamed_turtle || weald_declarations_has(self->declared, "turtle") ||
        is_in_a_pattern(self, term.symbol)) {
        return false;
    }
    bool is_leaf = term.symbol == 'L' && !self->settings->leaves.has['L'] &&
                   !weald_declarations_has(self->declared, "draw") &&
                   (term.arity == 1 || weald_declarations_has(self->declared, "leaf"));
    self->blamed_turtle = is_leaf || (!is_drawn_or_turned(self, term.symbol) &&
                                      weald_turtle_obeys(WEALD_TURTLE_ABOP, term.symbol));
    return self->blamed_turtle &&
           suspect(
               found,
               "the default turtle, frame, %s '%c'%s; add 'turtle = abop', or 'turtle = frame' if "
               "that is meant",
               is_leaf ? "draws" : "passes over", term.symbol,
               is_leaf ? " as wood, not as a leaf" : "");
}

/* Two rolls, then a small word that no rule knows. */
static bool starts_c_comment(const linter *self, const weald_term *terms, uint32_t count,
                             doubt *found) {
    const uint32_t slashes = 2, letters = 3;
    for (uint32_t i = 0; i < slashes + letters; i++) {
        if (i >= count || terms[i].arity > 0) {
            return false;
        }
        char symbol = terms[i].symbol;
        bool is_prose = isalpha(symbol) && !is_in_a_pattern(self, symbol) &&
                        (i == slashes || (islower(symbol) && symbol != 'f'));
        if (i < slashes ? symbol != '/' : !is_prose) {
            return false;
        }
    }
    return suspect(found, "'//' rolls the turtle, and the words after it are symbols; start a "
                          "comment with '#'");
}

static void warn(const linter *self, weald_text_position place, const doubt *found,
                 const weald_context *context) {
    weald_note(context, "%s:%d:%d: %s", self->grammar->path, place.line, place.column, found->text);
}

static void review_word(linter *self, weald_phrase word, const weald_context *context) {
    const weald_term *terms = terms_of(self, word);
    doubt found;
    for (uint32_t i = 0; i < word.count; i++) {
        weald_term term = terms[i];
        if (starts_c_comment(self, &terms[i], word.count - i, &found)) {
            warn(self, term.place, &found, context);
            return;
        }
        bool is_within_number = i > 0 && isdigit(term.symbol) && isdigit(terms[i - 1].symbol);
        if (!is_within_number && !holds(&self->matched, term) && !holds(&self->reported, term) &&
            (misses_its_rules(self, term, &found) || has_wrong_case(self, term, &found) ||
             has_unread_parameters(self, term, &found) || is_stray_digit(self, term, &found) ||
             needs_abop(self, term, &found))) {
            warn(self, term.place, &found, context);
            add(&self->reported, term);
        }
    }
}

/* Whether no rule can ever apply, and no warning has said why. */
static bool is_barren(const linter *self) {
    for (int symbol = 0; symbol < WEALD_SYMBOL_COUNT; symbol++) {
        if (has_rules_in_use(self, (char)symbol) || self->reported.arities[symbol]) {
            return false;
        }
    }
    return self->grammar->rules.count > 1;
}

void weald_model_lint(const weald_model *model, const weald_context *context) {
    const weald_grammar *grammar = &model->grammar;
    linter self = {
        .grammar = grammar, .declared = &model->declared, .settings = &model->declared.values};
    survey(&self);
    review_word(&self, grammar->axiom, context);
    doubt found;
    if (is_barren(&self) &&
        suspect(&found,
                "no rule rewrites a symbol of the axiom; put in one that has a rule, such as %c",
                grammar->rules.items[1].predecessor.symbol)) {
        warn(&self, terms_of(&self, grammar->axiom)->place, &found, context);
    }
    for (size_t i = 1; i < grammar->rules.count; i++) {
        review_word(&self, grammar->rules.items[i].successor, context);
    }
}
