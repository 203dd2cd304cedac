/* Reading a model's file a statement at a time. */
#include "tree/model.h"

#include "core/text.h"
#include "tree/language/dialect.h"
#include "tree/language/settings.h"
#include "tree/lint.h"

#include <ctype.h>
#include <string.h>

enum { FILE_LIMIT = 1 << 18 }; /* Bytes. */

/* Passes the '#' of the book's "#define NAME" and "#ignore:", which are not comments. */
static void skip_directive_mark(weald_source_text *source) {
    weald_source_skip_blanks(source);
    source->at += strncmp(source->at, "#define ", strlen("#define ")) == 0 ||
                  strncmp(source->at, "#ignore:", strlen("#ignore:")) == 0;
}

/* Passes the book's label of a rule, such as "p1 :". */
static void skip_label(weald_source_text *source) {
    weald_source_text ahead = *source;
    if (weald_source_take(&ahead, "p") && isdigit(*ahead.at)) {
        ahead.at += strspn(ahead.at, "0123456789");
        if (weald_source_take(&ahead, ":")) {
            *source = ahead;
        }
    }
}

/* Takes the book's ω, δ and n for the keys that they stand for. */
static bool parse_key(weald_source_text *source, weald_name *key) {
    char first = weald_source_peek(source);
    if (first == WEALD_SIGN_OMEGA || first == WEALD_SIGN_DELTA) {
        *key = first == WEALD_SIGN_OMEGA ? (weald_name){"axiom"} : (weald_name){"angle"};
        source->at++;
        return true;
    }
    if (!weald_source_name(source, "'key = value' or a rule with '->'", key)) {
        return false;
    }
    *key = strcmp(key->text, "n") == 0 ? (weald_name){"steps"} : *key;
    return true;
}

static bool parse_statement(weald_model *model, weald_source_text *source) {
    if (weald_grammar_sees_rule(source)) {
        skip_label(source);
        return weald_grammar_parse_rule(&model->grammar, source);
    }
    weald_text_position place = weald_source_place(source);
    if (weald_source_sees(source, "//")) {
        return weald_fail_at(source, place, "'//' does not start a comment; write '#'");
    }
    weald_name key;
    if (!parse_key(source, &key)) {
        return false;
    }
    if (strcmp(key.text, "define") == 0) {
        return weald_grammar_parse_constant(&model->grammar, source);
    }
    return weald_declarations_parse(&model->declared, &model->grammar, source, key.text, place);
}

/* The book sets several keys on a line, as in "n=5, δ=20°". */
static bool parse_statements(weald_model *model, weald_source_text *source) {
    bool may_go_on = !weald_grammar_sees_rule(source);
    while (weald_source_peek(source)) {
        if (!parse_statement(model, source)) {
            return false;
        }
        if (!may_go_on || !weald_source_take(source, ",")) {
            break;
        }
    }
    return true;
}

static bool parse_line(weald_model *model, weald_source_text *source) {
    skip_directive_mark(source);
    return parse_statements(model, source) &&
           (!weald_source_peek(source) || weald_fail_expecting(source, "the end of the line"));
}

/* Goes on past a faulty line, to report them all at once. */
static bool parse_lines(weald_model *model, weald_source_text *source) {
    const int most_faults = 12;
    weald_error all = {0};
    int faults = 0;
    do {
        if (!parse_line(model, source)) {
            weald_error_add(&all, source->error->kind, "%s", source->error->message);
            faults += source->error->kind == WEALD_ERROR_INPUT ? 1 : most_faults;
            while (weald_source_peek(source)) {
                source->at++;
            }
        }
    } while (faults < most_faults && weald_source_next_line(source));
    if (faults > 0) {
        *source->error = all;
    }
    return faults == 0;
}

static bool parse_text(weald_model *model, const char *text, const char *path, weald_error *error) {
    weald_source_text source;
    if (!weald_grammar_create(&model->grammar, path, error) ||
        !weald_source_open(&source, text, path, error)) {
        return false;
    }
    weald_declarations_start(&model->declared);
    bool parsed = parse_lines(model, &source);
    weald_source_close(&source);
    return parsed && weald_declarations_finish(&model->declared, &model->grammar, error);
}

weald_model *weald_model_parse(const char *text, const char *path, weald_error *error) {
    weald_model *model = weald_allocate(1, sizeof *model, error);
    if (model && !parse_text(model, text, path, error)) {
        weald_dialect_explain(text, path, error);
        weald_model_free(model);
        return NULL;
    }
    return model;
}

weald_model *weald_model_load(const char *path, const weald_context *context, weald_error *error) {
    weald_path found;
    char *text = weald_model_find(path, NULL, &found, error)
                     ? weald_text_read(found.text, FILE_LIMIT, context, error)
                     : NULL;
    weald_model *model = text ? weald_model_parse(text, found.text, error) : NULL;
    if (model) {
        weald_dialect_note_width(text, found.text, context);
        weald_model_lint(model, context);
    }
    free(text);
    return model;
}

void weald_model_free(weald_model *model) {
    if (model) {
        weald_grammar_free(&model->grammar);
        free(model);
    }
}

const weald_look *weald_model_look(const weald_model *model) {
    return &model->declared.values.look;
}
