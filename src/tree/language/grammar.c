/* Parsing axioms, constants and rules: LEFT < SYMBOL > RIGHT : CONDITION -> SUCCESSOR : WEIGHT. */
#include "tree/language/grammar.h"

#include "core/random.h"

#include <ctype.h>
#include <string.h>

static const char PRINTED_ARROW[] = {WEALD_SIGN_ARROW, '\0'};

typedef struct {
    weald_grammar *grammar;
    weald_source *source;
    weald_scope scope;
} parser;

bool weald_grammar_create(weald_grammar *grammar, const char *path, weald_error *error) {
    *grammar = (weald_grammar){.path = weald_copy_text(path, error),
                               .constants = {{.name = {"age"}, .value.varies = true}},
                               .constant_count = 1};
    return grammar->path && weald_list_push(&grammar->rules, (weald_rule){0}, error);
}

void weald_grammar_free(weald_grammar *grammar) {
    free(grammar->path);
    free(grammar->code.items);
    free(grammar->arguments.items);
    free(grammar->terms.items);
    free(grammar->rules.items);
}

static parser parser_of(weald_grammar *grammar, weald_source *source) {
    return (parser){grammar,
                    source,
                    {.constants = grammar->constants, .constant_count = grammar->constant_count}};
}

static bool parse_expression(parser *self, weald_expression *expression) {
    return weald_expression_parse(self->source, &self->scope, &self->grammar->code, expression);
}

static bool is_symbol(char character) {
    return character && (isalnum(character) || strchr("[]+-&^\\/|_$!?~%{}.'@", character));
}

static bool sees_arrow(weald_source *source) {
    return weald_source_sees(source, "->") || weald_source_sees(source, PRINTED_ARROW);
}

static bool sees_symbol(weald_source *source) {
    return is_symbol(weald_source_peek(source)) && !sees_arrow(source);
}

/* ---- Phrases ---- */

typedef bool item_parser(parser *self);

static bool parse_argument(parser *self) {
    weald_expression argument;
    return parse_expression(self, &argument) &&
           weald_list_push(&self->grammar->arguments, argument, self->source->error);
}

static bool parse_parameter(parser *self) {
    weald_scope *scope = &self->scope;
    weald_place place = weald_source_place(self->source);
    weald_name name;
    if (!weald_source_name(self->source, "a parameter's name", &name)) {
        return false;
    }
    for (int i = 0; i < scope->parameter_count; i++) {
        if (strcmp(name.text, scope->parameters[i].text) == 0) {
            return weald_fail_at(self->source, place,
                                 "this rule has two parameters called '%s'; rename one", name.text);
        }
    }
    if (scope->parameter_count == WEALD_RULE_NAME_LIMIT) {
        return weald_fail_at(self->source, place, "a rule may name at most %d parameters",
                             WEALD_RULE_NAME_LIMIT);
    }
    scope->parameters[scope->parameter_count++] = name;
    return true;
}

/* Whether the course's spelling of a weight comes next, as in "A (0.2) -> AA". */
static bool sees_course_weight(const parser *self) {
    weald_source ahead = *self->source;
    return weald_source_take(&ahead, "(") &&
           (isdigit(weald_source_peek(&ahead)) || weald_source_sees(&ahead, "."));
}

static bool parse_term(parser *self, item_parser *parse_item, weald_term *term) {
    weald_source *source = self->source;
    bool is_pattern = parse_item == parse_parameter;
    size_t first =
        is_pattern ? (size_t)self->scope.parameter_count : self->grammar->arguments.count;
    *term = (weald_term){.symbol = *source->at++, .first = (uint32_t)first};
    if (strchr("[]", term->symbol) || (is_pattern && sees_course_weight(self)) ||
        !weald_source_take(source, "(")) {
        return true;
    }
    do {
        if (term->arity++ == WEALD_PARAMETER_LIMIT) {
            return weald_fail_at(source, weald_source_place(source),
                                 "a module may have at most %d parameters", WEALD_PARAMETER_LIMIT);
        }
        if (!parse_item(self)) {
            return false;
        }
    } while (weald_source_take(source, ","));
    return weald_source_require(source, ")");
}

/* Reads modules as far as they go. Brackets must pair up, so that they do in every word. */
static bool parse_phrase(parser *self, item_parser *parse_item, weald_phrase *phrase) {
    weald_source *source = self->source;
    weald_place outermost = {0};
    int depth = 0;
    *phrase = (weald_phrase){.first = (uint32_t)self->grammar->terms.count};
    for (weald_term term; sees_symbol(source); phrase->count++) {
        weald_place place = weald_source_place(source);
        if (!parse_term(self, parse_item, &term) ||
            !weald_list_push(&self->grammar->terms, term, source->error)) {
            return false;
        }
        outermost = depth == 0 ? place : outermost;
        depth += (term.symbol == '[') - (term.symbol == ']');
        if (depth < 0) {
            return weald_fail_at(source, place, "this ']' closes nothing; remove it, or add a '['");
        }
    }
    char next = weald_source_peek(source);
    if (depth > 0 && next && next != ':' && !sees_arrow(source)) {
        return weald_fail_expecting(source, "a symbol or ']'");
    }
    return depth == 0 || weald_fail_at(source, outermost, "this '[' is never closed; add a ']'");
}

static bool parse_word(parser *self, weald_phrase *word) {
    if (!parse_phrase(self, parse_argument, word)) {
        return false;
    }
    for (uint32_t i = 0; i < word->count; i++) {
        self->grammar->written.has[(int)self->grammar->terms.items[word->first + i].symbol] = true;
    }
    return true;
}

bool weald_grammar_parse_axiom(weald_grammar *grammar, weald_source *source) {
    parser self = parser_of(grammar, source);
    return parse_word(&self, &grammar->axiom) &&
           (grammar->axiom.count > 0 || weald_fail_expecting(source, "the axiom's symbols"));
}

/* ---- Rules ---- */

/* "*" is the book's way to write no context. */
static bool parse_pattern(parser *self, weald_phrase *pattern) {
    *pattern = (weald_phrase){0};
    if (weald_source_take(self->source, "*")) {
        return true;
    }
    return sees_symbol(self->source) ? parse_phrase(self, parse_parameter, pattern)
                                     : weald_fail_expecting(self->source, "a symbol");
}

static bool has_branch(const weald_grammar *grammar, weald_phrase phrase) {
    for (uint32_t i = 0; i < phrase.count; i++) {
        if (grammar->terms.items[phrase.first + i].symbol == '[') {
            return true;
        }
    }
    return false;
}

static bool parse_predecessor(parser *self, weald_rule *rule) {
    weald_source *source = self->source;
    weald_place place = weald_source_place(source);
    weald_phrase middle;
    if (!parse_pattern(self, &middle)) {
        return false;
    }
    if (weald_source_take(source, "<")) {
        if (has_branch(self->grammar, middle)) {
            return weald_fail_at(source, place,
                                 "a left context is the path from the root; remove its brackets");
        }
        rule->left = middle;
        place = weald_source_place(source);
        if (!parse_pattern(self, &middle)) {
            return false;
        }
    }
    if (middle.count != 1) {
        return weald_fail_at(source, place,
                             "a rule rewrites one symbol of one character; write its neighbours "
                             "as context, as in 'A < B > C -> ...'");
    }
    rule->predecessor = self->grammar->terms.items[middle.first];
    return !weald_source_take(source, ">") || parse_pattern(self, &rule->right);
}

static bool parse_condition(parser *self, weald_rule *rule) {
    return !weald_source_take(self->source, ":") || weald_source_take(self->source, "*") ||
           parse_expression(self, &rule->condition);
}

static bool parse_arrow(weald_source *source) {
    return weald_source_take(source, PRINTED_ARROW) || weald_source_require(source, "->");
}

static bool add_rule(weald_grammar *grammar, weald_rule rule, weald_error *error) {
    if (!weald_list_push(&grammar->rules, rule, error)) {
        return false;
    }
    int32_t *link = &grammar->first_rule[(int)rule.predecessor.symbol];
    while (*link) {
        link = &grammar->rules.items[*link].next;
    }
    *link = (int32_t)grammar->rules.count - 1;
    grammar->has_chance |= rule.condition.draws || rule.weight.draws;
    grammar->has_context |= rule.left.count > 0 || rule.right.count > 0;
    return true;
}

bool weald_grammar_parse_rule(weald_grammar *grammar, weald_source *source) {
    parser self = parser_of(grammar, source);
    weald_rule rule = {0};
    if (!parse_predecessor(&self, &rule) ||
        (sees_course_weight(&self) && !parse_expression(&self, &rule.weight)) ||
        !parse_condition(&self, &rule) || !parse_arrow(source) ||
        !parse_word(&self, &rule.successor)) {
        return false;
    }
    bool weight_follows = rule.weight.count == 0 && weald_source_take(source, ":");
    return (!weight_follows || parse_expression(&self, &rule.weight)) &&
           add_rule(grammar, rule, source->error);
}

/* ---- Constants and sets ---- */

bool weald_grammar_parse_value(weald_grammar *grammar, weald_source *source,
                               weald_expression *value) {
    parser self = parser_of(grammar, source);
    return parse_expression(&self, value);
}

bool weald_grammar_parse_constant(weald_grammar *grammar, weald_source *source) {
    weald_place place = weald_source_place(source);
    weald_constant constant;
    if (!weald_source_name(source, "a constant's name", &constant.name)) {
        return false;
    }
    for (int i = 0; i < grammar->constant_count; i++) {
        if (strcmp(constant.name.text, grammar->constants[i].name.text) == 0) {
            return weald_fail_at(source, place, "'%s' is already defined; choose another name",
                                 constant.name.text);
        }
    }
    if (grammar->constant_count == WEALD_CONSTANT_LIMIT) {
        return weald_fail_at(source, place, "a model may define at most %d constants",
                             WEALD_CONSTANT_LIMIT - 1);
    }
    weald_source_take(source, "=");
    if (!weald_grammar_parse_value(grammar, source, &constant.value)) {
        return false;
    }
    grammar->constants[grammar->constant_count++] = constant;
    return true;
}

bool weald_grammar_constants(const weald_grammar *grammar, uint64_t key, float age,
                             float values[WEALD_CONSTANT_LIMIT], weald_error *error) {
    values[0] = age;
    for (int i = 1; i < grammar->constant_count; i++) {
        const weald_constant *constant = &grammar->constants[i];
        weald_bindings bindings = {values, NULL, weald_hash_text(key, constant->name.text)};
        if (!weald_expression_finite(&grammar->code, &constant->value, &bindings, grammar->path,
                                     &values[i], error)) {
            return false;
        }
    }
    return true;
}

bool weald_symbol_set_parse(weald_source *source, weald_symbol_set *set) {
    *set = (weald_symbol_set){0};
    while (sees_symbol(source)) {
        if (strchr("[]", *source->at)) {
            return weald_fail_expecting(source, "a symbol other than a bracket");
        }
        set->has[(int)*source->at++] = true;
    }
    return true;
}
