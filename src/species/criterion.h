/* What a species asks of one layer, as written in the table. */
#pragma once

#include "weald.h"

typedef enum {
    WEALD_CRITERION_NONE,
    WEALD_CRITERION_RANGE, /* Rises from bound 0 to 1, holds, and falls from bound 2 to 3. */
    WEALD_CRITERION_FMAX,  /* The report's equation 1; bound 0 is its threshold. */
    WEALD_CRITERION_FMIN,  /* The report's equation 2, likewise. */
} weald_criterion_form;

typedef struct {
    float value;        /* In the layer's unit; infinite at an open end. */
    bool is_percentile; /* If so, `value` is from 0 to 100. */
} weald_bound;

typedef struct {
    weald_criterion_form form;
    weald_bound bounds[4];
} weald_criterion;

/* Reads a cell, in which numbers may be followed by `unit`. If it is wrong, returns the cause and
 * the mend; otherwise NULL. */
const char *weald_criterion_parse(const char *text, const char *unit, weald_criterion *criterion);

/* The same for a range of compass degrees, which runs clockwise and may pass north. */
const char *weald_compass_parse(const char *text, weald_criterion *criterion);

/* Such a range's bounds in rising order: those after it passes north are 360 greater. */
void weald_compass_unwind(const weald_criterion *criterion, float bounds[4]);

/* Reads a number and the `unit` or percent sign after it; returns what follows, or NULL. */
const char *weald_bound_scan(const char *text, const char *unit, weald_bound *bound);
