#include "viewer/editor/changes.h"

#include "project/settings.h"
#include "species/order.h"

bool change_cell(editor *self, const char *column, const char *value) {
    draft next;
    weald_error error;
    bool changed = editor_begin_change(self, &next, &error) &&
                   weald_document_set(&next.document, self->selected, column, value, &error);
    if (changed) {
        weald_scene_rename(&next.scene, editor_species(self)->name,
                           next.document.table->species[self->selected].name);
    }
    return editor_end_change(self, &next, changed, &error);
}

static bool empty_cell(weald_document *document, int species, const char *column,
                       weald_error *error) {
    return !weald_document_cell(document, species, column).text[0] ||
           weald_document_set(document, species, column, "", error);
}

static bool set_growth(weald_document *document, int species, const char *profile,
                       weald_error *error) {
    if (*profile) {
        return empty_cell(document, species, "height", error) &&
               weald_document_set(document, species, "growth", profile, error);
    }
    weald_numeral radius = weald_spell_float(document->table->species[species].radius);
    return (weald_document_cell(document, species, "radius").text[0] ||
            weald_document_set(document, species, "radius", radius.text, error)) &&
           empty_cell(document, species, "site_index", error) &&
           empty_cell(document, species, "growth", error);
}

bool change_growth(editor *self, const char *profile) {
    draft next;
    weald_error error;
    bool changed = editor_begin_change(self, &next, &error) &&
                   set_growth(&next.document, self->selected, profile, &error);
    return editor_end_change(self, &next, changed, &error);
}

/* `species` becomes the row to choose afterwards, or -1 to leave that to the editor. */
static bool apply_row_change(draft *next, row_change change, int *species, weald_error *error) {
    weald_document *document = &next->document;
    const weald_table *table = document->table;
    int chosen = *species, rank = weald_rank_of(table, chosen);
    *species = change == ROW_ADD ? table->count : change == ROW_COPY ? chosen + 1 : -1;
    switch (change) {
    case ROW_ADD: return weald_document_add(document, error);
    case ROW_COPY: return weald_document_duplicate(document, chosen, error);
    case ROW_UP:
        return weald_document_swap(document, chosen, weald_species_ranked(table, rank - 1), error);
    case ROW_DOWN:
        return weald_document_swap(document, chosen, weald_species_ranked(table, rank + 1), error);
    default:
        weald_scene_rename(&next->scene, table->species[chosen].name, NULL);
        return weald_document_remove(document, chosen, error);
    }
}

bool change_row(editor *self, row_change change) {
    draft next;
    weald_error error;
    int species = self->selected;
    bool changed = editor_begin_change(self, &next, &error) &&
                   apply_row_change(&next, change, &species, &error);
    changed = editor_end_change(self, &next, changed, &error);
    self->selected = changed && species >= 0 ? species : self->selected;
    if (changed && change == ROW_ADD) {
        editor_notify(self,
                      "%s has no criteria yet, so it takes all the ground that the others leave.",
                      editor_species(self)->name);
    }
    return changed;
}

bool change_hiding(editor *self, int species, bool hidden) {
    draft next;
    weald_error error;
    bool changed =
        editor_begin_change(self, &next, &error) &&
        weald_scene_hide(&next.scene, next.document.table->species[species].name, hidden, &error);
    return editor_end_change(self, &next, changed, &error);
}

bool change_setting(editor *self, const char *key, const char *value) {
    draft next;
    weald_error error;
    bool changed = editor_begin_change(self, &next, &error);
    const char *expected = changed ? weald_setting_find(key)->read(value, &next.scene) : NULL;
    if (expected) {
        changed = weald_fail(&error, WEALD_ERROR_INPUT, "%s: expected %s, not '%s'", key, expected,
                             value);
    }
    return editor_end_change(self, &next, changed, &error);
}

bool change_by_hand(editor *self, const weald_edit *edits, size_t count) {
    draft next;
    weald_error error;
    bool changed = editor_begin_change(self, &next, &error);
    for (size_t i = 0; changed && i < count; i++) {
        changed = weald_list_push(&next.scene.edits, edits[i], &error);
    }
    return editor_end_change(self, &next, changed, &error);
}

bool change_by_treating(editor *self, const weald_treatment *treatment) {
    draft next;
    weald_error error;
    bool changed = editor_begin_change(self, &next, &error) &&
                   weald_dated_edits_add(&next.scene.dated_edits, treatment, NULL, &error);
    return editor_end_change(self, &next, changed, &error);
}

bool change_by_untreating(editor *self, size_t index) {
    draft next;
    weald_error error;
    bool changed = editor_begin_change(self, &next, &error);
    if (changed) {
        weald_dated_edits_remove(&next.scene.dated_edits, index);
    }
    return editor_end_change(self, &next, changed, &error);
}
