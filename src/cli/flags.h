/* Command-line arguments, described by tables that also write the help. */
#pragma once

#include "core/error.h"

#include <stdio.h>

/* Stores `text`'s value at `target`. Returns NULL or, if it is wrong, what was expected. */
typedef const char *flag_reader(const char *text, void *target);

typedef struct {
    /* "--seed". Without a dash, an operand: "MODEL"; "[MODEL]" if it is optional, and
     * "[TERRAIN...]" if there may be any number. */
    const char *name;
    const char *value; /* "N" in the help; NULL for a switch or an operand. */
    flag_reader *read;
    void *target;
    const char *help;
} flag;

typedef struct {
    flag items[48];
    int count;
} flag_set;

void flags_add(flag_set *flags, const char *name, const char *value, flag_reader *read,
               void *target, const char *help);

/* Takes "--name value" and "--name=value". `arguments` ends with NULL. */
bool flags_parse(const flag_set *flags, char **arguments, weald_error *error);
void flags_print_operands(const flag_set *flags, FILE *stream);
void flags_print_help(const flag_set *flags, FILE *stream);

flag_reader read_switch;       /* bool: sets it */
flag_reader read_switch_off;   /* bool: clears it */
flag_reader read_text;         /* const char * */
flag_reader read_number;       /* double */
flag_reader read_positive;     /* double */
flag_reader read_not_negative; /* double */
flag_reader read_count;        /* int, from 1 */
flag_reader read_threads;      /* int */
flag_reader read_seed;         /* uint64_t */
flag_reader read_size;         /* int[2], from WxH */

/* Reads up to `limit` numbers with `separator` between them; returns how many, or 0 if wrong. */
int read_numbers(const char *text, char separator, double *numbers, int limit);

/* The index of `text` among `words`, or -1. */
int read_word(const char *text, const char *const *words, int count);
