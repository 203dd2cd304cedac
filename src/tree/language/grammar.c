/* Parsing axioms, constants and rules: LEFT < SYMBOL > RIGHT : CONDITION -> SUCCESSOR : WEIGHT. */
#include "tree/language/grammar.h"

#include "core/random.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char PRINTED_ARROW[] = {WEALD_SIGN_ARROW, '\0'};

typedef struct {
    weald_grammar *grammar;
    weald_source_text *source;
    weald_scope scope;
} parser;

bool weald_grammar_create(weald_grammar *grammar, const char *path, weald_error *error) {
    static const weald_name given[WEALD_GIVEN_COUNT] = {
        {"age"},        {"height"},   {"dbh"},   {"crown_radius"},
        {"crown_base"}, {"crowding"}, {"light"}, {"light_angle"}};
    *grammar =
        (weald_grammar){.path = weald_copy_text(path, error), .constant_count = WEALD_GIVEN_COUNT};
    for (int i = 0; i < WEALD_GIVEN_COUNT; i++) {
        grammar->constants[i] = (weald_constant){.name = given[i], .value.varies = true};
    }
    return grammar->path && weald_list_push(&grammar->rules, (weald_rule){0}, error);
}

void weald_grammar_free(weald_grammar *grammar) {
    free(grammar->path);
    free(grammar->code.items);
    free(grammar->arguments.items);
    free(grammar->terms.items);
    free(grammar->rules.items);
}

static parser parser_of(weald_grammar *grammar, weald_source_text *source) {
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

static bool sees_arrow(weald_source_text *source) {
    return weald_source_sees(source, "->") || weald_source_sees(source, PRINTED_ARROW);
}

static bool sees_symbol(weald_source_text *source) {
    return is_symbol(weald_source_peek(source)) && !sees_arrow(source);
}

/* The length of the decimal number that comes next, with one of these marks, or 0. Digits and the
 * point are symbols too, but nobody means ".33" as three of them. */
static int decimal_length(weald_source_text *source, const char *marks) {
    static const char digits[] = "0123456789";
    weald_source_peek(source);
    const char *mark = source->at + strspn(source->at, digits);
    bool has_mark = *mark && strchr(marks, *mark) && (*mark == '.' || mark > source->at);
    size_t decimals = has_mark ? strspn(mark + 1, digits) : 0;
    return decimals > 0 ? (int)(mark + 1 + decimals - source->at) : 0;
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
    weald_text_position place = weald_source_place(self->source);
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
    weald_source_text ahead = *self->source;
    return weald_source_take(&ahead, "(") &&
           (isdigit(weald_source_peek(&ahead)) || weald_source_sees(&ahead, "."));
}

static bool parse_term(parser *self, item_parser *parse_item, weald_term *term) {
    weald_source_text *source = self->source;
    bool is_pattern = parse_item == parse_parameter;
    size_t first =
        is_pattern ? (size_t)self->scope.parameter_count : self->grammar->arguments.count;
    *term = (weald_term){.first = (uint32_t)first, .place = weald_source_place(source)};
    term->symbol = *source->at++;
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

/* A number that stops a word may be meant as a weight or as a parameter, so neither is assumed. */
static bool check_end_of_word(weald_source_text *source) {
    weald_text_position place = weald_source_place(source);
    int length = decimal_length(source, ".,");
    if (length > 0) {
        char number[16];
        snprintf(number, sizeof number, "%.*s", length, source->at);
        char *comma = strchr(number, ',');
        if (comma) {
            *comma = '.';
        }
        return weald_fail_at(source, place,
                             "a number stands among the symbols; for a weight end the rule with "
                             "': %s', and for a parameter write '(%s)' after its symbol",
                             number, number);
    }
    return !weald_source_sees(source, "(") ||
           weald_fail_at(
               source, place,
               "this '(' follows no symbol that could take it; put parameters after their "
               "symbol, and a weight at the end, as in 'A -> B : 0.33'");
}

/* Reads modules as far as they go. Brackets must pair up, so that they do in every word. */
static bool parse_phrase(parser *self, item_parser *parse_item, weald_phrase *phrase) {
    weald_source_text *source = self->source;
    weald_text_position outermost = {0};
    int depth = 0;
    *phrase = (weald_phrase){.first = (uint32_t)self->grammar->terms.count};
    for (weald_term term; sees_symbol(source) && !decimal_length(source, ".,"); phrase->count++) {
        if (!parse_term(self, parse_item, &term) ||
            !weald_list_push(&self->grammar->terms, term, source->error)) {
            return false;
        }
        outermost = depth == 0 ? term.place : outermost;
        depth += (term.symbol == '[') - (term.symbol == ']');
        if (depth < 0) {
            return weald_fail_at(source, term.place,
                                 "this ']' closes nothing; remove it, or add a '['");
        }
    }
    if (parse_item == parse_argument && !check_end_of_word(source)) {
        return false;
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

bool weald_grammar_parse_axiom(weald_grammar *grammar, weald_source_text *source) {
    parser self = parser_of(grammar, source);
    return parse_word(&self, &grammar->axiom) &&
           (grammar->axiom.count > 0 || weald_fail_expecting(source, "the axiom's symbols"));
}

/* ---- Rules ---- */

/* Moves to the first place in the statement where `token` stands, if there is one. */
static bool seek(weald_source_text *source, const char *token) {
    while (weald_source_peek(source) && !weald_source_sees(source, token)) {
        source->at++;
    }
    return weald_source_sees(source, token);
}

/* Moves to another notation's arrow in the statement and returns it, or NULL if there is none. */
static const char *seek_false_arrow(weald_source_text *source) {
    static const char *const arrows[] = {"==>", "=>", "-->", "::="};
    for (int i = 0; i < WEALD_COUNT(arrows); i++) {
        weald_source_text ahead = *source;
        if (seek(&ahead, arrows[i])) {
            *source = ahead;
            return arrows[i];
        }
    }
    return NULL;
}

static bool has_token(weald_source_text ahead, const char *token) {
    return seek(&ahead, token);
}

bool weald_grammar_sees_rule(const weald_source_text *source) {
    weald_source_text ahead = *source;
    if (has_token(ahead, "->") || has_token(ahead, PRINTED_ARROW) || seek_false_arrow(&ahead)) {
        return true;
    }
    /* No key goes on like this after one character. */
    if (!sees_symbol(&ahead)) {
        return false;
    }
    ahead.at++;
    char second = weald_source_peek(&ahead);
    return second && strchr("(<>", second);
}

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
    weald_source_text *source = self->source;
    weald_text_position place = weald_source_place(source);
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

static bool parse_arrow(weald_source_text *source) {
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

static bool has_no_weight_yet(const parser *self, const weald_rule *rule) {
    return rule->weight.count == 0 ||
           weald_fail_at(self->source, weald_source_place(self->source),
                         "this rule already has a weight, in column %d; remove one of the two",
                         rule->weight.place.column);
}

/* The book prints a probability over the arrow, so it is typed on either side of it. */
static bool parse_book_weight(parser *self, weald_rule *rule) {
    return !decimal_length(self->source, ".") ||
           (has_no_weight_yet(self, rule) &&
            weald_expression_parse_operand(self->source, &self->scope, &self->grammar->code,
                                           &rule->weight));
}

/* All up to the successor. A false arrow trips the parser wherever it takes it for something else,
 * so the blame goes to the arrow. */
static bool parse_head(parser *self, weald_rule *rule) {
    weald_source_text start = *self->source;
    if (parse_predecessor(self, rule) &&
        (!sees_course_weight(self) || parse_expression(self, &rule->weight)) &&
        parse_book_weight(self, rule) && parse_condition(self, rule) && parse_arrow(self->source)) {
        return parse_book_weight(self, rule);
    }
    const char *arrow = start.error->kind == WEALD_ERROR_INPUT ? seek_false_arrow(&start) : NULL;
    return arrow &&
           weald_fail_at(&start, weald_source_place(&start), "'%s' is not an arrow; write '->'%s",
                         arrow, strcmp(arrow, "=>") == 0 ? ", or '>=' to compare" : "");
}

bool weald_grammar_parse_rule(weald_grammar *grammar, weald_source_text *source) {
    parser self = parser_of(grammar, source);
    weald_rule rule = {0};
    return parse_head(&self, &rule) && parse_word(&self, &rule.successor) &&
           (!weald_source_take(source, ":") ||
            (has_no_weight_yet(&self, &rule) && parse_expression(&self, &rule.weight))) &&
           add_rule(grammar, rule, source->error);
}

/* ---- Constants and sets ---- */

bool weald_grammar_parse_value(weald_grammar *grammar, weald_source_text *source,
                               weald_expression *value) {
    parser self = parser_of(grammar, source);
    return parse_expression(&self, value);
}

bool weald_grammar_parse_constant(weald_grammar *grammar, weald_source_text *source) {
    weald_text_position place = weald_source_place(source);
    weald_constant constant;
    if (!weald_source_name(source, "a constant's name", &constant.name)) {
        return false;
    }
    for (int i = 0; i < grammar->constant_count; i++) {
        bool may_be_hidden = i != WEALD_GIVEN_AGE && i < WEALD_GIVEN_COUNT;
        if (!may_be_hidden && strcmp(constant.name.text, grammar->constants[i].name.text) == 0) {
            return weald_fail_at(source, place, "'%s' is already defined; choose another name",
                                 constant.name.text);
        }
    }
    if (grammar->constant_count == WEALD_CONSTANT_LIMIT) {
        return weald_fail_at(source, place, "a model may define at most %d constants",
                             WEALD_CONSTANT_LIMIT - WEALD_GIVEN_COUNT);
    }
    weald_source_take(source, "=");
    if (!weald_grammar_parse_value(grammar, source, &constant.value)) {
        return false;
    }
    grammar->constants[grammar->constant_count++] = constant;
    return true;
}

bool weald_grammar_constants(const weald_grammar *grammar, uint64_t key, float age,
                             const weald_tree_life *life, float values[WEALD_CONSTANT_LIMIT],
                             weald_error *error) {
    weald_tree_life given = weald_tree_life_completed(*life, age);
    values[WEALD_GIVEN_AGE] = age;
    values[WEALD_GIVEN_HEIGHT] = given.height;
    values[WEALD_GIVEN_DBH] = given.dbh;
    values[WEALD_GIVEN_CROWN_RADIUS] = given.crown_radius;
    values[WEALD_GIVEN_CROWN_BASE] = given.crown_base;
    values[WEALD_GIVEN_CROWDING] = given.crowding;
    values[WEALD_GIVEN_LIGHT] = glm_min(glms_vec2_norm(given.light), 1);
    /* The roll after which the upright turtle pitches down towards the light. */
    values[WEALD_GIVEN_LIGHT_ANGLE] = glm_deg(atan2f(-given.light.x, -given.light.y));
    for (int i = WEALD_GIVEN_COUNT; i < grammar->constant_count; i++) {
        const weald_constant *constant = &grammar->constants[i];
        weald_bindings bindings = {values, NULL, weald_hash_text(key, constant->name.text)};
        if (!weald_expression_finite(&grammar->code, &constant->value, &bindings, grammar->path,
                                     &values[i], error)) {
            return false;
        }
    }
    return true;
}

bool weald_symbol_set_parse(weald_source_text *source, weald_symbol_set *set) {
    *set = (weald_symbol_set){0};
    while (sees_symbol(source)) {
        if (strchr("[]", *source->at)) {
            return weald_fail_expecting(source, "a symbol other than a bracket");
        }
        set->has[(int)*source->at++] = true;
    }
    return true;
}
