/* A stroke sets a limit rather than adding an amount, so the joints of a drag do not show. */
#include "scatter/handwork.h"

#include "scatter/forest_parts.h"

#include <string.h>

enum { MOST_EDITS = 1000000 };

static const double FARTHEST = 1e7; /* Metres. */

/* ---- Making it ---- */

static const char *fault_of(const weald_edit *edit) {
    bool has_strength = weald_edit_is_stroke(edit) && weald_edit_names_species(edit);
    if (!(fabs(edit->x) + fabs(edit->y) <= FARTHEST) ||
        (weald_edit_is_stroke(edit) && !(fabs(edit->to_x) + fabs(edit->to_y) <= FARTHEST))) {
        return "its place is nowhere near the terrain; give metres from the south-west corner";
    }
    if (weald_edit_is_stroke(edit) && !(edit->radius > 0 && edit->radius <= FARTHEST)) {
        return "its radius is out of range; give more than 0 metres, and 10000 km at most";
    }
    return has_strength && !(edit->strength >= 0 && edit->strength <= 1)
               ? "its strength is out of range; give one from 0 to 1"
               : NULL;
}

static uint64_t hash_edit(uint64_t history, const weald_edit *edit) {
    const double numbers[] = {edit->kind, edit->x,      edit->y,        edit->to_x,
                              edit->to_y, edit->radius, edit->strength, edit->seed};
    for (int i = 0; i < WEALD_COUNT(numbers); i++) {
        history = weald_hash_number(history, numbers[i]);
    }
    return weald_hash_text(history, edit->species);
}

static bool adopt_edits(weald_handwork *self, const weald_edit *edits, const weald_table *table,
                        weald_error *error) {
    for (size_t i = 0; i < self->count; i++) {
        weald_edit *edit = memcpy(&self->edits[i], &edits[i], sizeof *edit);
        edit->species[sizeof edit->species - 1] = '\0';
        const char *fault = fault_of(edit);
        if (fault) {
            return weald_fail(error, WEALD_ERROR_INPUT, "hand edit %zu: %s", i + 1, fault);
        }
        self->species[i] =
            weald_edit_names_species(edit) ? weald_table_row(table, edit->species) : -1;
        self->histories[i] = hash_edit(i > 0 ? self->histories[i - 1] : 0, edit);
    }
    return true;
}

bool weald_handwork_create(weald_handwork *handwork, const weald_forest_options *options,
                           const weald_table *table, const int *layer_of, weald_error *error) {
    size_t count = options->edit_count;
    *handwork = (weald_handwork){.count = count};
    if (count > MOST_EDITS) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%zu hand edits, and the limit is %d; paint a mask in their stead", count,
                          MOST_EDITS);
    }
    memcpy(handwork->layer_of, layer_of, table->count * sizeof *layer_of);
    handwork->edits = weald_allocate_dense(count, sizeof *handwork->edits, error);
    handwork->species = weald_allocate(count, sizeof *handwork->species, error);
    handwork->fates = weald_allocate(count, sizeof *handwork->fates, error);
    handwork->histories = weald_allocate(count, sizeof *handwork->histories, error);
    return handwork->edits && handwork->species && handwork->fates && handwork->histories &&
           adopt_edits(handwork, options->edits, table, error) &&
           weald_edit_index_create(&handwork->plantings, handwork->edits, count, true, error) &&
           weald_edit_index_create(&handwork->brushwork, handwork->edits, count, false, error);
}

void weald_handwork_free(weald_handwork *handwork) {
    free(handwork->edits);
    free(handwork->species);
    free(handwork->fates);
    free(handwork->histories);
    weald_edit_index_free(&handwork->plantings);
    weald_edit_index_free(&handwork->brushwork);
}

/* ---- Reading it ---- */

static bool concerns(const weald_handwork *self, size_t index, int species) {
    int painted = self->species[index];
    if (painted < 0) {
        return self->fates[index] != WEALD_FATE_UNKNOWN_SPECIES;
    }
    return painted == species || (self->layer_of[painted] == self->layer_of[species] &&
                                  self->edits[index].kind == WEALD_EDIT_SOW);
}

static void apply(const weald_handwork *self, size_t index, int species, double distance,
                  weald_paint *paint) {
    const weald_edit *edit = &self->edits[index];
    int painted = self->species[index];
    if (edit->kind == WEALD_EDIT_REMOVE) {
        paint->is_removed = true;
    } else if (edit->kind == WEALD_EDIT_CLEAR) {
        paint->kept = paint->sown = 0;
    } else {
        float amount = edit->strength * glm_clamp_zo(3 * (1 - (float)distance / edit->radius));
        bool is_sowing = edit->kind == WEALD_EDIT_SOW;
        if (painted == species && is_sowing) {
            paint->kept = glm_max(paint->kept, amount);
            paint->sown = glm_max(paint->sown, amount);
        } else if (painted == species) {
            paint->kept = glm_min(paint->kept, 1 - amount);
            paint->sown = glm_min(paint->sown, 1 - amount);
        } else {
            paint->sown = glm_min(paint->sown, 1 - amount); /* It is painted over. */
        }
    }
}

weald_paint weald_paint_at(const weald_handwork *handwork, size_t first, int species, double x,
                           double y) {
    weald_paint paint = {.kept = 1};
    weald_edit_cursor cursor;
    weald_edit_cursor_start(&cursor, &handwork->brushwork, first, x, y);
    for (size_t index; weald_edit_cursor_next(&cursor, &index);) {
        if (!concerns(handwork, index, species)) {
            continue;
        }
        double distance = weald_edit_distance(&handwork->edits[index], x, y);
        if (distance < weald_edit_reach(&handwork->edits[index])) {
            apply(handwork, index, species, distance, &paint);
        }
    }
    return paint;
}

bool weald_paint_keeps(weald_paint paint, uint64_t key) {
    return !paint.is_removed && weald_random(key, WEALD_DRAW_BRUSH) < paint.kept;
}

bool weald_planting_is_kept(const weald_handwork *handwork, size_t edit) {
    const weald_edit *tree = &handwork->edits[edit];
    weald_paint paint = weald_paint_at(handwork, edit + 1, handwork->species[edit],
                                       weald_metres(weald_millimetres(tree->x)),
                                       weald_metres(weald_millimetres(tree->y)));
    return weald_paint_keeps(paint, tree->seed);
}
