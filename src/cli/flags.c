#include "cli/flags.h"

#include "core/memory.h"
#include "core/text.h"

#include <assert.h>
#include <math.h>
#include <string.h>

void flags_add(flag_set *flags, const char *name, const char *value, flag_reader *read,
               void *target, const char *help) {
    assert(flags->count < WEALD_COUNT(flags->items));
    flags->items[flags->count++] = (flag){name, value, read, target, help};
}

static bool is_operand(const flag *entry) {
    return entry->name[0] != '-';
}

static const flag *nth_operand(const flag_set *flags, int index) {
    for (int i = 0; i < flags->count; i++) {
        if (is_operand(&flags->items[i]) && (index-- == 0 || strstr(flags->items[i].name, "..."))) {
            return &flags->items[i];
        }
    }
    return NULL;
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* The known flag that `name` misspells, cuts short or runs on from; or NULL. */
static const char *meant_flag(const char *name, const char *const *known, int count) {
    const size_t least_stem = strlen("--ab");
    if (strlen(name) < least_stem) { /* Every letter is one slip away from -o. */
        return NULL;
    }
    const char *meant = weald_nearest_word(name, known, count);
    for (int i = 0; i < count && !meant; i++) {
        const char *whole = strcmp(known[i], "-o") == 0 ? "--output" : known[i];
        meant = starts_with(whole, name) || starts_with(name, whole) ? known[i] : NULL;
    }
    return meant;
}

static const flag *find_flag(const flag_set *flags, const char *argument, weald_error *error) {
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    const char *names[WEALD_COUNT(flags->items)];
    for (int i = 0; i < flags->count; i++) {
        names[i] = flags->items[i].name;
    }
    int index = read_word(strcmp(name, "--output") == 0 ? "-o" : name, names, flags->count);
    if (index >= 0) {
        return &flags->items[index];
    }
    const char *nearest = meant_flag(name, names, flags->count);
    if (nearest) {
        weald_error_set(error, WEALD_ERROR_INPUT, "unknown flag %s; did you mean %s?", name,
                        nearest);
    } else {
        weald_error_set(error, WEALD_ERROR_INPUT, "unknown flag %s", name);
    }
    return NULL;
}

static bool store(const flag *entry, const char *text, weald_error *error) {
    const char *expected = entry->read(text, entry->target);
    return !expected || weald_fail(error, WEALD_ERROR_INPUT, "%s: expected %s, not '%s'",
                                   entry->name, expected, text);
}

/* Reads the flag at `*cursor`, and moves on to its value if that is a separate argument. */
static bool parse_flag(const flag_set *flags, char ***cursor, weald_error *error) {
    const flag *entry = find_flag(flags, **cursor, error);
    if (!entry) {
        return false;
    }
    const char *equals = strchr(**cursor, '=');
    if (!entry->value) {
        return equals ? weald_fail(error, WEALD_ERROR_INPUT, "%s takes no value", entry->name)
                      : store(entry, "", error);
    }
    const char *text = equals ? equals + 1 : *++*cursor;
    return text ? store(entry, text, error)
                : weald_fail(error, WEALD_ERROR_INPUT, "%s needs a value: %s %s", entry->name,
                             entry->name, entry->value);
}

static bool parse_operand(const flag *operand, const char *text, weald_error *error) {
    return operand ? store(operand, text, error)
                   : weald_fail(error, WEALD_ERROR_INPUT, "unexpected argument '%s'", text);
}

bool flags_parse(const flag_set *flags, char **arguments, weald_error *error) {
    int operands = 0;
    bool flags_ended = false;
    for (char **cursor = arguments; *cursor; cursor++) {
        bool dashed = !flags_ended && (*cursor)[0] == '-';
        if (dashed && strcmp(*cursor, "--") == 0) {
            flags_ended = true;
        } else if (dashed ? !parse_flag(flags, &cursor, error)
                          : !parse_operand(nth_operand(flags, operands++), *cursor, error)) {
            return false;
        }
    }
    const flag *absent = nth_operand(flags, operands);
    return !absent || absent->name[0] == '[' ||
           weald_fail(error, WEALD_ERROR_INPUT, "missing %s: %s", absent->name, absent->help);
}

void flags_print_operands(const flag_set *flags, FILE *stream) {
    for (int i = 0; i < flags->count; i++) {
        if (is_operand(&flags->items[i])) {
            fprintf(stream, " %s", flags->items[i].name);
        }
    }
}

void flags_print_help(const flag_set *flags, FILE *stream) {
    const int help_column = 32;
    for (int i = 0; i < flags->count; i++) {
        const flag *entry = &flags->items[i];
        int used = fprintf(stream, "  %s %s", entry->name, entry->value ? entry->value : "");
        if (used >= help_column) {
            fputc('\n', stream);
            used = 0;
        }
        fprintf(stream, "%*s%s\n", help_column - used, "", entry->help);
    }
}

const char *read_switch(const char *text, void *target) {
    (void)text;
    *(bool *)target = true;
    return NULL;
}

const char *read_switch_off(const char *text, void *target) {
    (void)text;
    *(bool *)target = false;
    return NULL;
}

const char *read_text(const char *text, void *target) {
    *(const char **)target = text;
    return text[0] ? NULL : "a name";
}

const char *read_number(const char *text, void *target) {
    return weald_parse_number(text, target) ? NULL : "a number";
}

const char *read_positive(const char *text, void *target) {
    return weald_parse_number(text, target) && *(double *)target > 0 ? NULL : "a number above 0";
}

const char *read_not_negative(const char *text, void *target) {
    return weald_parse_number(text, target) && *(double *)target >= 0 ? NULL : "a number from 0";
}

static bool store_whole(double number, int least, int greatest, int *target) {
    bool fits = number >= least && number <= greatest && number == floor(number);
    *target = fits ? (int)number : least;
    return fits;
}

const char *read_count(const char *text, void *target) {
    double number;
    return weald_parse_number(text, &number) && store_whole(number, 1, INT32_MAX, target)
               ? NULL
               : "a whole number from 1";
}

const char *read_threads(const char *text, void *target) {
    return !read_count(text, target) && *(int *)target <= 1024 ? NULL
                                                               : "a whole number from 1 to 1024";
}

const char *read_seed(const char *text, void *target) {
    return weald_parse_seed(text, target) ? NULL : "a whole number from 0 to 2^64 - 1";
}

const char *read_size(const char *text, void *target) {
    const int greatest = 8192;
    double numbers[2];
    int *size = target;
    bool right = read_numbers(text, 'x', numbers, 2) == 2 &&
                 store_whole(numbers[0], 1, greatest, &size[0]) &&
                 store_whole(numbers[1], 1, greatest, &size[1]);
    return right ? NULL : "WIDTHxHEIGHT in pixels, each from 1 to 8192";
}

int read_numbers(const char *text, char separator, double *numbers, int limit) {
    return weald_parse_numbers(text, separator, numbers, limit);
}

int read_word(const char *text, const char *const *words, int count) {
    for (int i = 0; i < count; i++) {
        if (strcmp(text, words[i]) == 0) {
            return i;
        }
    }
    return -1;
}
