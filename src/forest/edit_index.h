/* Finding the hand edits at a place or in a region, without looking at the others. */
#pragma once

#include "core/memory.h"

enum { WEALD_EDIT_LEVELS = 25 }; /* The last one's cell holds any edit. */

typedef struct {
    const weald_edit *edits;
    size_t count;
    bool of_plantings;   /* It holds either the planted trees or all the other edits. */
    weald_region bounds; /* Of those that it holds. */
    uint32_t levels;     /* A bit for each level in use. */
    size_t bucket_count; /* A power of two. */
    uint32_t *starts;    /* Of each bucket in `entries`. */
    uint32_t *entries;   /* Numbers of edits, rising within a bucket. */
} weald_edit_index;

/* Borrows `edits`. Free `index` whether or not this succeeds. */
bool weald_edit_index_create(weald_edit_index *index, const weald_edit *edits, size_t count,
                             bool of_plantings, weald_error *error);
void weald_edit_index_free(weald_edit_index *index);

typedef bool weald_edit_test(void *user, size_t edit);

/* Whether `test` is true of any edit near `region`, from number `first` on. It meets them in no
 * order, and some more than once. */
bool weald_edit_index_any(const weald_edit_index *index, weald_region region, size_t first,
                          weald_edit_test *test, void *user);

/* Goes in order through the edits that may touch a place, and a few that do not. One may
 * come twice in a row. */
typedef struct {
    struct {
        const uint32_t *next, *end;
    } buckets[WEALD_EDIT_LEVELS];
    int count;
} weald_edit_cursor;

void weald_edit_cursor_start(weald_edit_cursor *cursor, const weald_edit_index *index, size_t first,
                             double x, double y);
bool weald_edit_cursor_next(weald_edit_cursor *cursor, size_t *edit);
