/* What a species asks of one map: as written in the table, and as a chance of survival. */
#pragma once

#include "weald.h"

/* What a criterion can look at: the terrain's maps, its waters, and two kinds of noise. */
typedef enum {
    WEALD_FACTOR_ELEVATION,
    WEALD_FACTOR_SHORE, /* Metres to a river, lake or sea. */
    WEALD_FACTOR_PATCH, /* The species' own noise, which clumps it into stands. */
    WEALD_FACTOR_GLADE, /* Noise that all species share, and so can leave the same clearings. */
    WEALD_FACTOR_SLOPE,
    WEALD_FACTOR_HUMIDITY,
    WEALD_FACTOR_STREAM_POWER,
    WEALD_FACTOR_ACCESSIBILITY,
    WEALD_FACTOR_COUNT,
} weald_factor;

/* Also the name of its column. */
const char *weald_factor_name(weald_factor factor);

typedef enum {
    WEALD_CRITERION_NONE,
    WEALD_CRITERION_RANGE, /* Rises from bound 0 to 1, holds, and falls from bound 2 to 3. */
    WEALD_CRITERION_FMAX,  /* The report's equation 1; bound 0 is its threshold. */
    WEALD_CRITERION_FMIN,  /* The report's equation 2, likewise. */
} weald_criterion_form;

typedef struct {
    float value;        /* In the map's unit; infinite at an open end. */
    bool is_percentile; /* If so, `value` is from 0 to 100. */
} weald_bound;

typedef struct {
    weald_criterion_form form;
    weald_bound bounds[4];
} weald_criterion;

/* Reads a cell, in which numbers may be followed by `unit`. If it is wrong, returns the cause and
 * the mend; otherwise NULL. */
const char *weald_criterion_parse(const char *text, const char *unit, weald_criterion *criterion);

/* Reads a number and the `unit` or percent sign after it; returns what follows, or NULL. */
const char *weald_bound_scan(const char *text, const char *unit, weald_bound *bound);
