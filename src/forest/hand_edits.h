/* What hand edits have done at each place. */
#pragma once

#include "forest/edit_index.h"
#include "forest/edit_shape.h"
#include "species/table.h"

enum { WEALD_MOST_EDITS = 1000000 };

/* Whether an edit acts, or why it cannot. */
typedef enum {
    WEALD_FATE_ACTS,
    WEALD_FATE_UNKNOWN_SPECIES,
    WEALD_FATE_OUTSIDE,
    WEALD_FATE_BARREN,
    WEALD_FATE_DISPLACED, /* By a tree planted later. It still keeps wild plants from its place. */
    WEALD_FATE_COUNT,
} weald_edit_fate;

typedef struct {
    weald_edit *edits;
    size_t count;
    int *species;        /* Of each edit: a row of the table, or -1. */
    uint8_t *fates;      /* Of each edit. The forest fills these in. */
    uint64_t *histories; /* Of each edit: a hash of it and all before it. */
    int layer_of[WEALD_SPECIES_LIMIT];
    weald_edit_index plantings, brushwork; /* The trees planted; and the strokes and removals. */
} weald_hand_edits;

static inline bool weald_edit_names_species(const weald_edit *edit) {
    return edit->kind != WEALD_EDIT_REMOVE && edit->kind != WEALD_EDIT_CLEAR;
}

/* `layer_of` numbers each species' layer. Free `hand_edits` whether or not this succeeds. */
bool weald_hand_edits_create(weald_hand_edits *hand_edits, const weald_forest_options *options,
                             const weald_table *table, const int *layer_of, weald_error *error);
void weald_hand_edits_free(weald_hand_edits *hand_edits);

typedef struct {
    float kept; /* The share of the species' plants that still stand. */
    float sown; /* The share of the room between them that it has been given. */
    bool is_removed;
} weald_paint;

/* What the edits from `first` on have done to a species at a place. */
weald_paint weald_paint_at(const weald_hand_edits *hand_edits, size_t first, int species, double x,
                           double y);

/* Whether a plant stands under that paint. `key` is the source of its random numbers. */
bool weald_paint_keeps(weald_paint paint, uint64_t key);

/* Whether no later stroke or removal takes away the tree that an edit plants. */
bool weald_planting_is_kept(const weald_hand_edits *hand_edits, size_t edit);

/* Whether `other` has the same edits as `own`, up to and with that one. */
static inline bool weald_hand_edits_agree(const weald_hand_edits *own,
                                          const weald_hand_edits *other, size_t edit) {
    return edit < other->count && own->histories[edit] == other->histories[edit];
}
