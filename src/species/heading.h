/* What a cell of the header says: a column, and perhaps its unit. */
#pragma once

#include "core/string.h"
#include "species/layer.h"

/* Of two headings for one column, the later in this list is read. */
typedef enum {
    WEALD_HEADING_UNKNOWN,
    WEALD_HEADING_WRONG_UNIT, /* "Slope (%)", "height_ft" */
    WEALD_HEADING_RIGHT_UNIT, /* "Slope (°)", "height_m" */
    WEALD_HEADING_BARE,
} weald_heading_form;

typedef struct {
    weald_heading_form form;
    int column; /* -1 if unknown. */
} weald_heading;

/* In any letter case and spacing. */
weald_heading weald_heading_read(const weald_layer_list *layers, const char *text);

/* The column whose values stand under that heading, or -1. */
int weald_column_find(const weald_layer_list *layers, const char *text);

/* For a column headed with a wrong unit: the right one, and the mend. */
weald_string weald_heading_advice(const weald_layer_list *layers, int column);
