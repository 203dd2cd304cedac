/* A scene's dated edits: treatments whose areas are typed out, or lie in vector files. */
#pragma once

#include "core/file.h"
#include "core/memory.h"

enum { WEALD_MOST_SCENE_POINTS = 10000000 }; /* In all the areas of a scene. */

/* The points of an area, or the name of its file. Copies of a scene share it. */
typedef struct weald_area_source weald_area_source;

typedef struct {
    weald_treatment treatment; /* Its points belong to `source`. With a file, it has none. */
    const char *file;          /* As the working folder sees it; or NULL. */
    weald_area_source *source;
    int line; /* In the scene's text; 0 if it was added since. */
} weald_dated_edit;

typedef WEALD_LIST(weald_dated_edit) weald_dated_edit_list;
typedef WEALD_LIST(weald_treatment) weald_treatment_list;

/* Appends a copy. `file`, unless it is NULL, stands for the treatment's area. A wrong treatment is
 * refused, but the file is not read yet. */
bool weald_dated_edits_add(weald_dated_edit_list *list, const weald_treatment *treatment,
                           const char *file, weald_error *error);
void weald_dated_edits_remove(weald_dated_edit_list *list, size_t index);
bool weald_dated_edits_copy(weald_dated_edit_list *copy, const weald_dated_edit_list *list,
                            weald_error *error);
void weald_dated_edits_free(weald_dated_edit_list *list);

bool weald_dated_edit_is_same(const weald_dated_edit *a, const weald_dated_edit *b);
bool weald_dated_edits_agree(const weald_dated_edit_list *a, const weald_dated_edit_list *b);

/* The edit as a treatment on `terrain`, whose points the caller frees. A file is read again only if
 * it or the terrain's place has changed, so that a new year stays cheap. Any thread may ask. */
bool weald_dated_edit_place(const weald_dated_edit *edit, const weald_terrain *terrain,
                            weald_treatment *placed, const weald_context *context,
                            weald_error *error);
