/* What hand edits have done at each place. */
#pragma once

#include "species/table.h"

typedef struct {
    weald_edit *edits;
    int *species; /* Of each edit: a row of the table, or -1. */
    size_t count;
    int layer_of[WEALD_SPECIES_LIMIT];

    /* The edits that touch each square of a grid over them all, in order. */
    weald_region bounds;
    size_t *starts;
    uint32_t *touching;
} weald_handwork;

/* `layer_of` numbers each species' layer. Free `handwork` whether or not this succeeds. */
bool weald_handwork_create(weald_handwork *handwork, const weald_forest_options *options,
                           const weald_table *table, const int *layer_of, weald_region whole,
                           const weald_context *context, weald_error *error);
void weald_handwork_free(weald_handwork *handwork);

typedef struct {
    float kept; /* The share of the species' plants that still stand. */
    float sown; /* The share of the room between them that it has been given. */
    bool is_removed;
} weald_paint;

/* What the edits from `first` on have done to a species at a place. */
weald_paint weald_paint_at(const weald_handwork *handwork, size_t first, int species, double x,
                           double y);

/* Whether an edit comes within `margin` metres of a region. */
bool weald_edit_is_near(const weald_edit *edit, weald_region region, double margin);

/* Holds all the ground that an edit touches. */
weald_region weald_edit_bounds(const weald_edit *edit);

bool weald_edit_is_same(const weald_edit *first, const weald_edit *second);
