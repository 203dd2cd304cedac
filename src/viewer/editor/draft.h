/* A draft is the scene and species table being edited. The undo history is a list of drafts. */
#pragma once

#include "core/image.h"
#include "project/scene.h"
#include "species/document.h"

/* Starts as {0}. */
typedef struct {
    weald_scene scene;
    weald_document document;
    /* Of each row's species: a number that stays with it when it is moved or renamed. */
    uint16_t tags[WEALD_SPECIES_LIMIT];
    uint64_t serial; /* Tells the steps of a history apart. */
} draft;

/* Free the copy whether or not this succeeds. */
bool draft_copy(draft *copy, const draft *original, weald_error *error);
void draft_free(draft *state);

/* Gives the table another path, in the scene too. Writes nothing. */
bool draft_move_table(draft *state, const char *path, weald_error *error);

/* The species with that tag, or -1. */
int draft_find_tag(const draft *state, int tag);

/* In the list and among the disks. */
weald_pixel draft_color(const draft *state, int species);

bool draft_has_same_table(const draft *first, const draft *second);
bool draft_has_same_edits(const draft *first, const draft *second); /* Those made by hand. */
bool draft_has_same_scene(const draft *first, const draft *second); /* In all but its year. */

/* Every step is a whole draft, so that no change needs an inverse. Starts as {0}. */
typedef struct {
    WEALD_LIST(draft) steps;
    size_t at;
    uint64_t serials;
} undo_history;

static inline draft *history_now(const undo_history *past) {
    return &past->steps.items[past->at];
}

/* Takes `next`, even on failure, as the present step, and tags its species. No other step is lost
 * until it is committed, so it can still be dropped without a trace. */
bool history_insert(undo_history *past, draft *next, weald_error *error);

/* Drops the steps that were undone, and the oldest if there are too many. */
void history_commit(undo_history *past);

/* `way` is -1 to undo, and 1 to redo. */
bool history_can_go(const undo_history *past, int way);

/* Goes to that step, or puts a copy of it back if it was dropped. */
bool history_return(undo_history *past, const draft *step, weald_error *error);

/* Drops that step, unless it is the present one. */
void history_drop(undo_history *past, uint64_t serial);

/* Drops all but the present step. */
void history_forget(undo_history *past);
void history_free(undo_history *past);
