/* Expressions: parsed by precedence climbing into postfix code for a small stack machine. */
#include "tree/language/expression.h"

#include "core/maths.h"
#include "core/random.h"
#include "core/text.h"

#include <string.h>

typedef enum {
    /* These take nothing from the stack, */
    NUMBER,
    PARAMETER,
    CONSTANT,
    /* these one value, */
    NEGATE,
    NOT,
    SINE,
    COSINE,
    TANGENT,
    ROOT,
    EXPONENTIAL,
    LOGARITHM,
    ABSOLUTE,
    FLOOR,
    /* these two, */
    OR,
    AND,
    EQUAL,
    UNEQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    RANGE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    POWER,
    LEAST,
    GREATEST,
    /* and these three. */
    MIX,
    CLAMP,
    CHOOSE,
} operation;

static int operand_count(operation kind) {
    return (kind >= NEGATE) + (kind >= OR) + (kind >= MIX);
}

/* Each level of nesting leaves at most two values waiting. */
enum { STACK_SIZE = 2 * WEALD_PARENTHESIS_LIMIT + 3 };

/* ---- Parsing ---- */

enum { LOOSEST = 1, SIGN_PRECEDENCE = 7, OPERAND_ALONE = 9 };

typedef struct {
    const char *token;
    operation kind;
    int precedence;
} infix;

/* A token comes before those that are a prefix of it. */
static const infix INFIXES[] = {{"||", OR, 1},       {"|", OR, 1},        {"&&", AND, 2},
                                {"&", AND, 2},       {"==", EQUAL, 3},    {"=", EQUAL, 3},
                                {"!=", UNEQUAL, 3},  {"<=", AT_MOST, 3},  {"<", LESS, 3},
                                {">=", AT_LEAST, 3}, {">", GREATER, 3},   {"..", RANGE, 4},
                                {"+", ADD, 5},       {"-", SUBTRACT, 5},  {"*", MULTIPLY, 6},
                                {"/", DIVIDE, 6},    {"%", REMAINDER, 6}, {"^", POWER, 8}};

static const struct {
    const char *name;
    operation kind;
} FUNCTIONS[] = {{"sin", SINE},        {"cos", COSINE},    {"tan", TANGENT},  {"sqrt", ROOT},
                 {"exp", EXPONENTIAL}, {"log", LOGARITHM}, {"abs", ABSOLUTE}, {"floor", FLOOR},
                 {"min", LEAST},       {"max", GREATEST},  {"mix", MIX},      {"clamp", CLAMP},
                 {"if", CHOOSE}};

typedef struct {
    weald_source_text *source;
    const weald_scope *scope;
    weald_code *code;
    int depth;
    bool draws, varies;
} compiler;

static bool parse_above(compiler *self, int precedence);

static bool emit(compiler *self, operation kind, int index, float number) {
    weald_instruction instruction = {(uint8_t)kind, (uint8_t)index, number};
    self->draws |= kind == RANGE;
    self->varies |=
        kind == RANGE || (kind == CONSTANT && self->scope->constants[index].value.varies);
    return weald_list_push(self->code, instruction, self->source->error);
}

static bool parse_arguments(compiler *self, operation kind) {
    for (int i = 0; i < operand_count(kind); i++) {
        if (!weald_source_require(self->source, i ? "," : "(") || !parse_above(self, LOOSEST)) {
            return false;
        }
    }
    return weald_source_require(self->source, ")") && emit(self, kind, 0, 0);
}

static bool parse_call(compiler *self, const char *name, weald_text_position place) {
    for (int i = 0; i < WEALD_COUNT(FUNCTIONS); i++) {
        if (strcmp(name, FUNCTIONS[i].name) == 0) {
            return parse_arguments(self, FUNCTIONS[i].kind);
        }
    }
    return weald_fail_at(self->source, place,
                         "there is no function '%s'; use sin, cos, tan, sqrt, exp, log, abs, "
                         "floor, min, max, mix, clamp or if, and A..B for a random number",
                         name);
}

static bool parse_variable(compiler *self, const char *name, weald_text_position place) {
    const weald_scope *scope = self->scope;
    const char *known[WEALD_RULE_NAME_LIMIT + WEALD_CONSTANT_LIMIT];
    int count = scope->parameter_count + scope->constant_count;
    for (int i = 0; i < count; i++) {
        /* Constants are tried from the last, so that a model's own hides a given one. */
        bool is_parameter = i < scope->parameter_count;
        int constant = count - 1 - i;
        known[i] = is_parameter ? scope->parameters[i].text : scope->constants[constant].name.text;
        if (strcmp(name, known[i]) == 0) {
            return is_parameter ? emit(self, PARAMETER, i, 0) : emit(self, CONSTANT, constant, 0);
        }
    }
    const char *nearest = strlen(name) > 2 ? weald_nearest_word(name, known, count) : NULL;
    if (nearest) {
        return weald_fail_at(self->source, place, "'%s' is not defined; did you mean '%s'?", name,
                             nearest);
    }
    return weald_fail_at(self->source, place,
                         "'%s' is not defined; make it a parameter of the rule, or write "
                         "'define %s = ...' above",
                         name, name);
}

static bool parse_operand(compiler *self) {
    weald_source_text *source = self->source;
    weald_text_position place = weald_source_place(source);
    if (weald_source_take(source, "(")) {
        return parse_above(self, LOOSEST) && weald_source_require(source, ")");
    }
    if (weald_source_take(source, "-")) {
        return parse_above(self, SIGN_PRECEDENCE) && emit(self, NEGATE, 0, 0);
    }
    if (weald_source_take(source, "!")) {
        return parse_above(self, SIGN_PRECEDENCE) && emit(self, NOT, 0, 0);
    }
    double number;
    const char *end = weald_scan_number(source->at, &number);
    if (end && fabs(number) <= FLT_MAX) {
        source->at = end;
        return emit(self, NUMBER, 0, (float)number);
    }
    weald_name name;
    if (!weald_source_name(source, "a number of ordinary size, a name or '('", &name)) {
        return false;
    }
    return weald_source_sees(source, "(") ? parse_call(self, name.text, place)
                                          : parse_variable(self, name.text, place);
}

static const infix *take_infix(weald_source_text *source, int precedence) {
    if (weald_source_sees(source, "->")) {
        return NULL;
    }
    for (const infix *next = INFIXES; next < INFIXES + WEALD_COUNT(INFIXES); next++) {
        if (weald_source_sees(source, next->token)) {
            return next->precedence >= precedence && weald_source_take(source, next->token) ? next
                                                                                            : NULL;
        }
    }
    return NULL;
}

/* Parses operands joined by operators that bind at least as tightly as `precedence`. */
static bool parse_above(compiler *self, int precedence) {
    if (++self->depth > WEALD_PARENTHESIS_LIMIT) {
        return weald_fail_at(self->source, weald_source_place(self->source),
                             "this expression nests deeper than the limit of %d; split it up",
                             WEALD_PARENTHESIS_LIMIT);
    }
    if (!parse_operand(self)) {
        return false;
    }
    for (const infix *next; (next = take_infix(self->source, precedence));) {
        bool groups_leftwards = next->kind != POWER;
        if (!parse_above(self, next->precedence + groups_leftwards) ||
            !emit(self, next->kind, 0, 0)) {
            return false;
        }
    }
    self->depth--;
    return true;
}

static bool compile(weald_source_text *source, const weald_scope *scope, weald_code *code,
                    int precedence, weald_expression *expression) {
    compiler self = {.source = source, .scope = scope, .code = code};
    weald_text_position place = weald_source_place(source);
    uint32_t first = (uint32_t)code->count;
    bool parsed = parse_above(&self, precedence);
    *expression =
        (weald_expression){first, (uint32_t)code->count - first, place, self.draws, self.varies};
    return parsed;
}

bool weald_expression_parse(weald_source_text *source, const weald_scope *scope, weald_code *code,
                            weald_expression *expression) {
    return compile(source, scope, code, LOOSEST, expression);
}

bool weald_expression_parse_operand(weald_source_text *source, const weald_scope *scope,
                                    weald_code *code, weald_expression *expression) {
    return compile(source, scope, code, OPERAND_ALONE, expression);
}

/* ---- Evaluating ---- */

/* `x` holds the operands; `draw` tells this instruction from the others of its expression.
 * The parser has put the operands on the stack, which the analyser cannot know. */
/* NOLINTBEGIN(clang-analyzer-core.*) */
static inline float apply(weald_instruction instruction, const float *x,
                          const weald_bindings *bindings, uint32_t draw) {
    switch ((operation)instruction.operation) {
    case NUMBER: return instruction.number;
    case PARAMETER: return bindings->parameters[instruction.index];
    case CONSTANT: return bindings->constants[instruction.index];
    case NEGATE: return -x[0];
    case NOT: return x[0] == 0;
    case SINE: return sinf(glm_rad(x[0]));
    case COSINE: return cosf(glm_rad(x[0]));
    case TANGENT: return tanf(glm_rad(x[0]));
    case ROOT: return sqrtf(x[0]);
    case EXPONENTIAL: return expf(x[0]);
    case LOGARITHM: return logf(x[0]);
    case ABSOLUTE: return fabsf(x[0]);
    case FLOOR: return floorf(x[0]);
    case OR: return x[0] != 0 || x[1] != 0;
    case AND: return x[0] != 0 && x[1] != 0;
    case EQUAL: return x[0] == x[1];
    case UNEQUAL: return x[0] != x[1];
    case LESS: return x[0] < x[1];
    case AT_MOST: return x[0] <= x[1];
    case GREATER: return x[0] > x[1];
    case AT_LEAST: return x[0] >= x[1];
    case RANGE: return weald_random_between(bindings->key, draw, x[0], x[1]);
    case ADD: return x[0] + x[1];
    case SUBTRACT: return x[0] - x[1];
    case MULTIPLY: return x[0] * x[1];
    case DIVIDE: return x[0] / x[1];
    case REMAINDER: return fmodf(x[0], x[1]);
    case POWER: return powf(x[0], x[1]);
    case LEAST: return glm_min(x[0], x[1]);
    case GREATEST: return glm_max(x[0], x[1]);
    case MIX: return weald_mix(x[0], x[1], x[2]);
    case CLAMP: return glm_clamp(x[0], x[1], x[2]);
    case CHOOSE: return x[0] != 0 ? x[1] : x[2];
    }
    return NAN;
}
/* NOLINTEND(clang-analyzer-core.*) */

float weald_expression_value(const weald_code *code, const weald_expression *expression,
                             const weald_bindings *bindings) {
    const weald_instruction *instructions = code->items + expression->first;
    float stack[STACK_SIZE];
    float *top = stack;
    float value = 0;
    uint32_t draws = 0;
    for (uint32_t i = 0; i < expression->count; i++) {
        draws += instructions[i].operation == RANGE;
        top -= operand_count(instructions[i].operation);
        value = apply(instructions[i], top, bindings, draws);
        *top++ = value;
    }
    return value;
}

bool weald_expression_finite(const weald_code *code, const weald_expression *expression,
                             const weald_bindings *bindings, const char *path, float *value,
                             weald_error *error) {
    *value = weald_expression_value(code, expression, bindings);
    if (isfinite(*value)) {
        return true;
    }
    weald_error_set(error, WEALD_ERROR_INPUT,
                    "this expression gives no finite number; look for a division by zero, the "
                    "root of a negative number, or a value that grows without end");
    weald_position_locate(path, expression->place, error);
    return false;
}
