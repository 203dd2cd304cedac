#include "viewer/editor/draft.h"

#include "figures/disk_picture.h"
#include "project/edit_text.h"
#include "project/settings.h"

#include <string.h>

enum { MOST_STEPS = 500, MOST_EDITS = 1 << 18 /* In all steps together: 64 MiB. */ };

bool draft_copy(draft *copy, const draft *original, weald_error *error) {
    *copy = (draft){.serial = original->serial};
    memcpy(copy->tags, original->tags, sizeof copy->tags);
    return weald_scene_copy(&copy->scene, &original->scene, error) &&
           weald_document_copy(&copy->document, &original->document, error);
}

void draft_free(draft *state) {
    weald_scene_clear(&state->scene);
    weald_document_free(&state->document);
}

bool draft_move_table(draft *state, const char *path, weald_error *error) {
    state->scene.table = weald_path_format("%s", path);
    return weald_document_move(&state->document, path, error);
}

int draft_find_tag(const draft *state, int tag) {
    for (int species = 0; species < state->document.table->count; species++) {
        if (state->tags[species] == tag) {
            return species;
        }
    }
    return -1;
}

weald_pixel draft_color(const draft *state, int species) {
    return weald_species_color(state->tags[species]);
}

/* The row that a species had: by its name or, if it was renamed, its own. -1 if it is new. */
static int former_row(const weald_table *table, const weald_table *former, int species) {
    int same_name = weald_table_row(former, table->species[species].name);
    bool is_renamed = same_name < 0 && species < former->count &&
                      weald_table_row(table, former->species[species].name) < 0;
    return is_renamed ? species : same_name;
}

/* A new species takes the least tag that is free. `last` may be NULL. */
static void pass_on_tags(draft *next, const draft *last) {
    enum { UNTAGGED = WEALD_SPECIES_LIMIT };
    const weald_table *table = next->document.table;
    for (int i = 0; i < table->count; i++) {
        int row = last ? former_row(table, last->document.table, i) : -1;
        next->tags[i] = row >= 0 ? last->tags[row] : UNTAGGED;
    }
    for (int tag = 0, untagged; (untagged = draft_find_tag(next, UNTAGGED)) >= 0; tag++) {
        if (draft_find_tag(next, tag) < 0) {
            next->tags[untagged] = (uint16_t)tag;
        }
    }
}

bool draft_has_same_table(const draft *first, const draft *second) {
    return strcmp(first->document.text, second->document.text) == 0;
}

static bool are_same(const weald_edit_list *first, const weald_edit_list *second) {
    bool same = first->count == second->count;
    for (size_t i = 0; same && i < first->count; i++) {
        const weald_edit *a = &first->items[i], *b = &second->items[i];
        same = weald_edits_coincide(a, b) && strcmp(a->species, b->species) == 0;
    }
    return same;
}

bool draft_has_same_edits(const draft *first, const draft *second) {
    return are_same(&first->scene.edits, &second->scene.edits) &&
           weald_dated_edits_agree(&first->scene.dated_edits, &second->scene.dated_edits);
}

bool draft_has_same_scene(const draft *first, const draft *second) {
    weald_scene in_same_year = second->scene;
    in_same_year.year = first->scene.year;
    return draft_has_same_edits(first, second) &&
           are_same(&first->scene.hidden, &second->scene.hidden) &&
           weald_settings_agree(&first->scene, &in_same_year, NULL);
}

static void drop_future(undo_history *past) {
    while (past->steps.count > past->at + 1) {
        draft_free(&past->steps.items[--past->steps.count]);
    }
}

/* Any but the present one. */
static void drop_step(undo_history *past, size_t index) {
    draft *step = &past->steps.items[index];
    draft_free(step);
    memmove(step, step + 1, (--past->steps.count - index) * sizeof *step);
    past->at -= index < past->at;
}

static bool is_too_long(const undo_history *past) {
    size_t edits = 0;
    for (size_t i = 0; i < past->steps.count; i++) {
        edits += past->steps.items[i].scene.edits.count;
    }
    return past->steps.count > MOST_STEPS || edits > MOST_EDITS;
}

static bool insert(undo_history *past, draft *next, weald_error *error) {
    if (!weald_list_push(&past->steps, *next, error)) {
        draft_free(next);
        return false;
    }
    past->at += past->steps.count > 1;
    draft *step = history_now(past);
    memmove(step + 1, step, (past->steps.count - 1 - past->at) * sizeof *step);
    *step = *next;
    return true;
}

bool history_insert(undo_history *past, draft *next, weald_error *error) {
    pass_on_tags(next, past->steps.count > 0 ? history_now(past) : NULL);
    next->serial = ++past->serials;
    return insert(past, next, error);
}

void history_commit(undo_history *past) {
    drop_future(past);
    while (past->at > 1 && is_too_long(past)) {
        drop_step(past, 0);
    }
}

bool history_can_go(const undo_history *past, int way) {
    return way < 0 ? past->at > 0 : past->at + 1 < past->steps.count;
}

bool history_return(undo_history *past, const draft *step, weald_error *error) {
    for (size_t i = 0; i < past->steps.count; i++) {
        if (past->steps.items[i].serial == step->serial) {
            past->at = i;
            return true;
        }
    }
    draft copy;
    if (!draft_copy(&copy, step, error)) {
        draft_free(&copy);
        return false;
    }
    return insert(past, &copy, error);
}

void history_drop(undo_history *past, uint64_t serial) {
    for (size_t i = 0; i < past->steps.count; i++) {
        if (past->steps.items[i].serial == serial && i != past->at) {
            drop_step(past, i);
        }
    }
}

void history_forget(undo_history *past) {
    drop_future(past);
    while (past->at > 0) {
        drop_step(past, 0);
    }
}

void history_free(undo_history *past) {
    for (size_t i = 0; i < past->steps.count; i++) {
        draft_free(&past->steps.items[i]);
    }
    free(past->steps.items);
    *past = (undo_history){0};
}
