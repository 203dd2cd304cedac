#include "forest/growth/treatments.h"

#include "core/random.h"

#include <string.h>

static const char *const KIND_NAMES[] = {"felling", "burning", "selection", "replanting"};

const char *weald_treatment_fault(const weald_treatment *treatment) {
    if ((unsigned)treatment->kind > WEALD_TREATMENT_REPLANT) {
        return "it is of no known kind; take one of weald_treatment_kind";
    }
    if (treatment->year < WEALD_FIRST_TREATMENT_YEAR || treatment->year > WEALD_LAST_YEAR) {
        return "its year is out of range; give one from -300 to 500, counted from today";
    }
    if (treatment->kind == WEALD_TREATMENT_SELECT &&
        !(treatment->share >= 0 && treatment->share <= 1)) {
        return "its share is out of range; give one from 0 to 1";
    }
    if (treatment->kind == WEALD_TREATMENT_REPLANT &&
        !(treatment->spacing >= 1 && treatment->spacing <= 100)) {
        return "its spacing is out of range; give one from 1 to 100 metres";
    }
    return weald_area_fault(&treatment->area);
}

/* ---- The whole plan ---- */

static bool copy_treatment(weald_treatment *copy, const weald_treatment *given,
                           weald_error *error) {
    weald_point *points = weald_allocate(given->area.count, sizeof *points, error);
    if (points) {
        *copy = *given;
        copy->species[sizeof copy->species - 1] = '\0';
        copy->area.points = memcpy(points, given->area.points, given->area.count * sizeof *points);
    }
    return points != NULL;
}

static weald_operation operation_of(const weald_treatment *treatment, const weald_table *table) {
    bool plants = treatment->kind == WEALD_TREATMENT_REPLANT;
    uint64_t key = weald_hash(treatment->kind, treatment->year);
    key = plants ? weald_hash_number(weald_hash_text(key, treatment->species), treatment->spacing)
                 : key;
    key =
        treatment->kind == WEALD_TREATMENT_SELECT ? weald_hash_number(key, treatment->share) : key;
    key = weald_hash_number(key, treatment->area.radius);
    for (size_t i = 0; i < treatment->area.count; i++) {
        const weald_point *point = &treatment->area.points[i];
        key = weald_hash_number(weald_hash_number(key, point->x), point->y);
    }
    return (weald_operation){treatment, weald_area_bounds(&treatment->area), key,
                             .species = plants ? weald_table_row(table, treatment->species) : -1};
}

/* Why an operation does nothing, and the mend; empty if it acts. */
static weald_string hindrance_of(const weald_operation *operation, const weald_table *table,
                                 weald_region terrain, const weald_forest_options *options) {
    const weald_treatment *treatment = operation->treatment;
    if (!weald_table_grows(table)) {
        return weald_format("no species of %s grows; name profiles in its column growth",
                            table->path.text);
    }
    if (treatment->kind == WEALD_TREATMENT_REPLANT &&
        (operation->species < 0 || !table->species[operation->species].growth)) {
        return weald_format("%s has no growing species '%s'; mend the name, or give it a profile",
                            table->path.text, treatment->species);
    }
    if (options->has_stand_age && treatment->year < -options->stand_age) {
        return weald_format("the land is bare until year %.0f; raise the stand's age",
                            -options->stand_age);
    }
    if (!weald_regions_meet(operation->bounds, terrain)) {
        return weald_format("it lies outside the terrain, which ends at %.10g, %.10g; give metres "
                            "from its south-west corner",
                            terrain.x1, terrain.y1);
    }
    return weald_format("%s", "");
}

static int by_year(const void *first, const void *second) {
    const weald_treatment *a = ((const weald_operation *)first)->treatment;
    const weald_treatment *b = ((const weald_operation *)second)->treatment;
    return a->year != b->year ? a->year - b->year : (a > b) - (a < b);
}

static bool copy_all(weald_treatment_plan *plan, const weald_forest_options *options,
                     weald_error *error) {
    if (options->treatment_count > WEALD_MOST_TREATMENTS) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%zu dated edits are more than the limit of %d; join some areas",
                          options->treatment_count, WEALD_MOST_TREATMENTS);
    }
    plan->treatments = weald_allocate(options->treatment_count, sizeof *plan->treatments, error);
    for (; plan->treatments && plan->count < options->treatment_count; plan->count++) {
        const weald_treatment *given = &options->treatments[plan->count];
        const char *fault = weald_treatment_fault(given);
        if (fault) {
            return weald_fail(error, WEALD_ERROR_INPUT, "dated edit %zu: %s", plan->count + 1,
                              fault);
        }
        if (!copy_treatment(&plan->treatments[plan->count], given, error)) {
            return false;
        }
    }
    return plan->treatments != NULL;
}

bool weald_treatment_plan_create(weald_treatment_plan *plan, const weald_forest_options *options,
                                 const weald_table *table, weald_region terrain,
                                 const weald_context *context, weald_error *error) {
    const size_t most_notes = 5;
    *plan = (weald_treatment_plan){0};
    if (!copy_all(plan, options, error) ||
        !weald_list_reserve(&plan->operations, plan->count + 1, error)) {
        return false;
    }
    size_t idle = 0;
    for (const weald_treatment *next = plan->treatments; next < plan->treatments + plan->count;
         next++) {
        weald_operation operation = operation_of(next, table);
        weald_string hindrance = hindrance_of(&operation, table, terrain, options);
        if (!*hindrance.text) {
            plan->operations.items[plan->operations.count++] = operation;
        } else if (idle++ < most_notes) {
            weald_note(context, "the %s of year %d is left out: %s", KIND_NAMES[next->kind],
                       next->year, hindrance.text);
        }
    }
    if (idle > most_notes) {
        weald_note(context, "%zu more dated edits are left out", idle - most_notes);
    }
    qsort(plan->operations.items, plan->operations.count, sizeof(weald_operation), by_year);
    return true;
}

void weald_treatment_plan_free(weald_treatment_plan *plan) {
    for (size_t i = 0; i < plan->count; i++) {
        free((void *)plan->treatments[i].area.points);
    }
    free(plan->treatments);
    free(plan->operations.items);
}

uint64_t weald_treatment_plan_hash(const weald_treatment_plan *plan, weald_region region) {
    uint64_t hash = 0;
    for (size_t i = 0; i < plan->operations.count; i++) {
        const weald_operation *operation = &plan->operations.items[i];
        hash =
            weald_regions_meet(operation->bounds, region) ? weald_hash(hash, operation->key) : hash;
    }
    return hash;
}

/* ---- Near a region ---- */

bool weald_local_plan_create(weald_local_plan *local, const weald_treatment_plan *plan,
                             weald_region region, weald_error *error) {
    *local = (weald_local_plan){0};
    for (size_t i = 0; i < plan->operations.count; i++) {
        weald_operation operation = plan->operations.items[i];
        if (!weald_regions_meet(operation.bounds, region)) {
            continue;
        }
        operation.first_edge = local->edges.count;
        if (!weald_area_edges(&operation.treatment->area, region, &local->edges, error)) {
            return false;
        }
        operation.edge_count = local->edges.count - operation.first_edge;
        if (!weald_list_push(&local->operations, operation, error)) {
            return false;
        }
    }
    return true;
}

void weald_local_plan_free(weald_local_plan *local) {
    free(local->operations.items);
    free(local->edges.items);
}

bool weald_operation_covers(const weald_local_plan *local, size_t operation, weald_point place) {
    const weald_operation *self = &local->operations.items[operation];
    const weald_edge *edges = self->edge_count ? local->edges.items + self->first_edge : NULL;
    return weald_regions_meet(self->bounds, (weald_region){place.x, place.y, place.x, place.y}) &&
           weald_area_holds(&self->treatment->area, edges, self->edge_count, place.x, place.y);
}

size_t weald_next_clearing(const weald_local_plan *local, size_t first, weald_point place) {
    while (first < local->operations.count &&
           (local->operations.items[first].treatment->kind == WEALD_TREATMENT_SELECT ||
            !weald_operation_covers(local, first, place))) {
        first++;
    }
    return first;
}

weald_stand_origin weald_origin_of(const weald_operation *operation) {
    switch (operation->treatment->kind) {
    case WEALD_TREATMENT_BURN: return WEALD_ORIGIN_FIRE;
    case WEALD_TREATMENT_REPLANT: return WEALD_ORIGIN_PLANTING;
    default: return WEALD_ORIGIN_FELLING;
    }
}

void weald_local_plan_apply(const weald_local_plan *local, size_t first, weald_point place,
                            weald_life *life) {
    for (size_t i = first; i < local->operations.count; i++) {
        const weald_operation *operation = &local->operations.items[i];
        const weald_treatment *treatment = operation->treatment;
        bool is_chosen = treatment->kind != WEALD_TREATMENT_SELECT ||
                         weald_random(life->key, operation->key) < treatment->share;
        if (is_chosen && (float)treatment->year >= life->birth &&
            weald_operation_covers(local, i, place)) {
            weald_life_cut_short(life, (float)treatment->year, weald_origin_of(operation));
        }
    }
}
