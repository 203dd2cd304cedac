/* A stroke sets a limit rather than adding an amount, so the joints of a drag do not show. */
#include "forest/hand_edits.h"

#include "forest/forest_parts.h"

#include <string.h>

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

static bool adopt_edits(weald_hand_edits *self, const weald_edit *edits, const weald_table *table,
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

bool weald_hand_edits_create(weald_hand_edits *hand_edits, const weald_forest_options *options,
                             const weald_table *table, const int *layer_of, weald_error *error) {
    size_t count = options->edit_count;
    *hand_edits = (weald_hand_edits){.count = count};
    if (count > WEALD_MOST_EDITS) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%zu hand edits, and the limit is %d; paint a mask in their stead", count,
                          WEALD_MOST_EDITS);
    }
    memcpy(hand_edits->layer_of, layer_of, table->count * sizeof *layer_of);
    hand_edits->edits = weald_allocate_dense(count, sizeof *hand_edits->edits, error);
    hand_edits->species = weald_allocate(count, sizeof *hand_edits->species, error);
    hand_edits->fates = weald_allocate(count, sizeof *hand_edits->fates, error);
    hand_edits->histories = weald_allocate(count, sizeof *hand_edits->histories, error);
    return hand_edits->edits && hand_edits->species && hand_edits->fates && hand_edits->histories &&
           adopt_edits(hand_edits, options->edits, table, error) &&
           weald_edit_index_create(&hand_edits->plantings, hand_edits->edits, count, true, error) &&
           weald_edit_index_create(&hand_edits->brushwork, hand_edits->edits, count, false, error);
}

void weald_hand_edits_free(weald_hand_edits *hand_edits) {
    free(hand_edits->edits);
    free(hand_edits->species);
    free(hand_edits->fates);
    free(hand_edits->histories);
    weald_edit_index_free(&hand_edits->plantings);
    weald_edit_index_free(&hand_edits->brushwork);
}

/* ---- Reading it ---- */

static bool concerns(const weald_hand_edits *self, size_t index, int species) {
    int painted = self->species[index];
    if (painted < 0) {
        return self->fates[index] != WEALD_FATE_UNKNOWN_SPECIES;
    }
    return painted == species || (self->layer_of[painted] == self->layer_of[species] &&
                                  self->edits[index].kind == WEALD_EDIT_SOW);
}

static void apply(const weald_hand_edits *self, size_t index, int species, double distance,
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

weald_paint weald_paint_at(const weald_hand_edits *hand_edits, size_t first, int species, double x,
                           double y) {
    weald_paint paint = {.kept = 1};
    weald_edit_cursor cursor;
    weald_edit_cursor_start(&cursor, &hand_edits->brushwork, first, x, y);
    for (size_t index; weald_edit_cursor_next(&cursor, &index);) {
        if (!concerns(hand_edits, index, species)) {
            continue;
        }
        double distance = weald_edit_distance(&hand_edits->edits[index], x, y);
        if (distance < weald_edit_reach(&hand_edits->edits[index])) {
            apply(hand_edits, index, species, distance, &paint);
        }
    }
    return paint;
}

bool weald_paint_keeps(weald_paint paint, uint64_t key) {
    return !paint.is_removed && weald_random(key, WEALD_DRAW_BRUSH) < paint.kept;
}

bool weald_planting_is_kept(const weald_hand_edits *hand_edits, size_t edit) {
    const weald_edit *tree = &hand_edits->edits[edit];
    weald_paint paint = weald_paint_at(hand_edits, edit + 1, hand_edits->species[edit],
                                       weald_metres(weald_millimetres(tree->x)),
                                       weald_metres(weald_millimetres(tree->y)));
    return weald_paint_keeps(paint, tree->seed);
}
