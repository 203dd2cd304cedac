/* A stroke sets a limit rather than adding an amount, so the joints of a drag do not show. */
#include "scatter/handwork.h"

#include "core/memory.h"

#include <string.h>

enum { GRID_SIDE = 64, MOST_EDITS = 1000000 };

static const double TREE_REACH = 0.045; /* Metres: no two plants are both this near a place. */
static const double FARTHEST = 1e7;     /* Metres. */

static bool is_stroke(const weald_edit *edit) {
    return edit->kind != WEALD_EDIT_PLANT && edit->kind != WEALD_EDIT_REMOVE;
}

static bool names_species(const weald_edit *edit) {
    return edit->kind != WEALD_EDIT_REMOVE && edit->kind != WEALD_EDIT_CLEAR;
}

static double reach_of(const weald_edit *edit) {
    return is_stroke(edit) ? edit->radius : TREE_REACH;
}

static double distance_to(const weald_edit *edit, double x, double y) {
    double east = is_stroke(edit) ? edit->to_x - edit->x : 0;
    double north = is_stroke(edit) ? edit->to_y - edit->y : 0;
    double length = east * east + north * north;
    x -= edit->x;
    y -= edit->y;
    double along = x * east + y * north;
    double share = along <= 0 ? 0 : along >= length ? 1 : along / length;
    x -= share * east;
    y -= share * north;
    return sqrt(x * x + y * y);
}

weald_region weald_edit_bounds(const weald_edit *edit) {
    double to_x = is_stroke(edit) ? edit->to_x : edit->x;
    double to_y = is_stroke(edit) ? edit->to_y : edit->y;
    double reach = reach_of(edit);
    return (weald_region){fmin(edit->x, to_x) - reach, fmin(edit->y, to_y) - reach,
                          fmax(edit->x, to_x) + reach, fmax(edit->y, to_y) + reach};
}

bool weald_edit_is_near(const weald_edit *edit, weald_region region, double margin) {
    weald_region bounds = weald_edit_bounds(edit);
    weald_region shared = {fmax(region.x0 - margin, bounds.x0), fmax(region.y0 - margin, bounds.y0),
                           fmin(region.x1 + margin, bounds.x1),
                           fmin(region.y1 + margin, bounds.y1)};
    return shared.x0 <= shared.x1 && shared.y0 <= shared.y1 &&
           distance_to(edit, (shared.x0 + shared.x1) / 2, (shared.y0 + shared.y1) / 2) <=
               reach_of(edit) + hypot(shared.x1 - shared.x0, shared.y1 - shared.y0) / 2;
}

bool weald_edit_is_same(const weald_edit *first, const weald_edit *second) {
    return first->kind == second->kind && first->x == second->x && first->y == second->y &&
           first->to_x == second->to_x && first->to_y == second->to_y &&
           first->radius == second->radius && first->strength == second->strength &&
           first->seed == second->seed && strcmp(first->species, second->species) == 0;
}

/* ---- Making it ---- */

static const char *fault_of(const weald_edit *edit) {
    bool has_strength = is_stroke(edit) && names_species(edit);
    if (!(fabs(edit->x) + fabs(edit->y) <= FARTHEST) ||
        (is_stroke(edit) && !(fabs(edit->to_x) + fabs(edit->to_y) <= FARTHEST))) {
        return "its place is nowhere near the terrain; give metres from the south-west corner";
    }
    if (is_stroke(edit) && !(edit->radius > 0 && edit->radius <= FARTHEST)) {
        return "its radius is out of range; give more than 0 metres, and 10000 km at most";
    }
    return has_strength && !(edit->strength >= 0 && edit->strength <= 1)
               ? "its strength is out of range; give one from 0 to 1"
               : NULL;
}

static bool adopt_edits(weald_handwork *self, const weald_edit *edits, const weald_table *table,
                        const weald_context *context, weald_error *error) {
    const char *unknown = NULL;
    size_t idle = 0;
    for (size_t i = 0; i < self->count; i++) {
        weald_edit *edit = memcpy(&self->edits[i], &edits[i], sizeof *edit);
        edit->species[sizeof edit->species - 1] = '\0';
        const char *fault = fault_of(edit);
        if (fault) {
            return weald_fail(error, WEALD_ERROR_INPUT, "hand edit %zu: %s", i + 1, fault);
        }
        self->species[i] = names_species(edit) ? weald_table_row(table, edit->species) : -1;
        if (names_species(edit) && self->species[i] < 0 && idle++ == 0) {
            unknown = edit->species;
        }
    }
    if (unknown) {
        weald_note(context, "%s has no species '%s'; hand edits without effect: %zu",
                   table->path.text, unknown, idle);
    }
    return true;
}

static int square_along(double place, double start, double end) {
    double share = (place - start) / (end - start);
    return share > 0 ? (share < 1 ? (int)(share * GRID_SIDE) : GRID_SIDE - 1) : 0;
}

/* Counts an edit in each square that it touches, or lists it there once there is room. */
static void enter(weald_handwork *self, size_t index) {
    weald_region all = self->bounds;
    weald_region own = weald_edit_bounds(&self->edits[index]);
    double width = (all.x1 - all.x0) / GRID_SIDE;
    double height = (all.y1 - all.y0) / GRID_SIDE;
    for (int row = square_along(own.y0, all.y0, all.y1);
         row <= square_along(own.y1, all.y0, all.y1); row++) {
        for (int column = square_along(own.x0, all.x0, all.x1);
             column <= square_along(own.x1, all.x0, all.x1); column++) {
            weald_region square = {all.x0 + column * width, all.y0 + row * height,
                                   all.x0 + (column + 1) * width, all.y0 + (row + 1) * height};
            if (!weald_edit_is_near(&self->edits[index], square, TREE_REACH)) {
                continue;
            }
            size_t *start = &self->starts[row * GRID_SIDE + column];
            if (self->touching) {
                self->touching[--*start] = (uint32_t)index;
            } else {
                ++*start;
            }
        }
    }
}

static bool index_edits(weald_handwork *self, weald_region whole, weald_error *error) {
    weald_region all = {whole.x1, whole.y1, 0, 0};
    for (size_t i = 0; i < self->count; i++) {
        weald_region own = weald_edit_bounds(&self->edits[i]);
        all = (weald_region){fmin(all.x0, own.x0), fmin(all.y0, own.y0), fmax(all.x1, own.x1),
                             fmax(all.y1, own.y1)};
    }
    self->bounds = (weald_region){fmax(all.x0, 0), fmax(all.y0, 0), fmin(all.x1, whole.x1),
                                  fmin(all.y1, whole.y1)};
    for (size_t i = 0; i < self->count; i++) {
        enter(self, i);
    }
    for (int square = 1; square <= GRID_SIDE * GRID_SIDE; square++) {
        self->starts[square] += self->starts[square - 1];
    }
    self->touching = weald_allocate(self->starts[GRID_SIDE * GRID_SIDE], sizeof(uint32_t), error);
    for (size_t i = self->count; i > 0 && self->touching; i--) {
        enter(self, i - 1);
    }
    return self->touching != NULL;
}

bool weald_handwork_create(weald_handwork *handwork, const weald_forest_options *options,
                           const weald_table *table, const int *layer_of, weald_region whole,
                           const weald_context *context, weald_error *error) {
    *handwork = (weald_handwork){.count = options->edit_count};
    if (handwork->count > MOST_EDITS) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%zu hand edits, and the limit is %d; paint a mask in their stead",
                          handwork->count, MOST_EDITS);
    }
    memcpy(handwork->layer_of, layer_of, table->count * sizeof *layer_of);
    handwork->edits = weald_allocate(handwork->count, sizeof(weald_edit), error);
    handwork->species = weald_allocate(handwork->count, sizeof(int), error);
    handwork->starts = weald_allocate(GRID_SIDE * GRID_SIDE + 1, sizeof(size_t), error);
    return handwork->edits && handwork->species && handwork->starts &&
           adopt_edits(handwork, options->edits, table, context, error) &&
           index_edits(handwork, whole, error);
}

void weald_handwork_free(weald_handwork *handwork) {
    free(handwork->edits);
    free(handwork->species);
    free(handwork->starts);
    free(handwork->touching);
}

/* ---- Reading it ---- */

static void apply(const weald_handwork *self, size_t index, int species, double distance,
                  weald_paint *paint) {
    const weald_edit *edit = &self->edits[index];
    int painted = self->species[index];
    if (edit->kind == WEALD_EDIT_REMOVE) {
        paint->is_removed = true;
    } else if (edit->kind == WEALD_EDIT_CLEAR) {
        paint->kept = paint->sown = 0;
    } else if (edit->kind != WEALD_EDIT_PLANT && painted >= 0) {
        float amount = edit->strength * glm_clamp_zo(3 * (1 - (float)distance / edit->radius));
        bool is_sowing = edit->kind == WEALD_EDIT_SOW;
        if (painted == species && is_sowing) {
            paint->kept = glm_max(paint->kept, amount);
            paint->sown = glm_max(paint->sown, amount);
        } else if (painted == species) {
            paint->kept = glm_min(paint->kept, 1 - amount);
            paint->sown = glm_min(paint->sown, 1 - amount);
        } else if (is_sowing && self->layer_of[painted] == self->layer_of[species]) {
            paint->sown = glm_min(paint->sown, 1 - amount); /* It is painted over. */
        }
    }
}

weald_paint weald_paint_at(const weald_handwork *handwork, size_t first, int species, double x,
                           double y) {
    weald_paint paint = {.kept = 1};
    weald_region all = handwork->bounds;
    if (!(x >= all.x0 && x <= all.x1 && y >= all.y0 && y <= all.y1)) {
        return paint;
    }
    int square = square_along(y, all.y0, all.y1) * GRID_SIDE + square_along(x, all.x0, all.x1);
    for (size_t i = handwork->starts[square]; i < handwork->starts[square + 1]; i++) {
        size_t index = handwork->touching[i];
        double distance = distance_to(&handwork->edits[index], x, y);
        if (index >= first && distance < reach_of(&handwork->edits[index])) {
            apply(handwork, index, species, distance, &paint);
        }
    }
    return paint;
}
