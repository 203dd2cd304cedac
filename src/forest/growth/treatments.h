/* The dated edits of a forest, and those that bear on one place. */
#pragma once

#include "forest/area.h"
#include "forest/growth/life.h"
#include "species/table.h"

enum { WEALD_MOST_TREATMENTS = 10000, WEALD_FIRST_TREATMENT_YEAR = -300, WEALD_LAST_YEAR = 500 };

typedef struct {
    const weald_treatment *treatment;
    weald_region bounds;
    uint64_t key;                  /* A hash of all that it says. */
    int species;                   /* To replant: a row of the table. Otherwise -1. */
    size_t first_edge, edge_count; /* Among those that are near a region. */
} weald_operation;

typedef struct {
    weald_treatment *treatments; /* Copies, in the order given. */
    size_t count;
    WEALD_LIST(weald_operation) operations; /* Those that can act, by year and then by order. */
} weald_treatment_plan;

/* What is wrong with a treatment, and the mend; NULL if nothing is. */
const char *weald_treatment_fault(const weald_treatment *treatment);

/* Notes those that cannot act on `terrain`. Free `plan` whether or not this succeeds. */
bool weald_treatment_plan_create(weald_treatment_plan *plan, const weald_forest_options *options,
                                 const weald_table *table, weald_region terrain,
                                 const weald_context *context, weald_error *error);
void weald_treatment_plan_free(weald_treatment_plan *plan);

/* Equal for two plans only if they do the same in `region`. */
uint64_t weald_treatment_plan_hash(const weald_treatment_plan *plan, weald_region region);

/* The part of a plan that may touch a region. */
typedef struct {
    WEALD_LIST(weald_operation) operations;
    weald_edge_list edges;
} weald_local_plan;

/* Free `local` whether or not this succeeds. */
bool weald_local_plan_create(weald_local_plan *local, const weald_treatment_plan *plan,
                             weald_region region, weald_error *error);
void weald_local_plan_free(weald_local_plan *local);

bool weald_operation_covers(const weald_local_plan *local, size_t operation, weald_point place);

/* The first operation from `first` on that takes every tree at a place; or the count of all. */
size_t weald_next_clearing(const weald_local_plan *local, size_t first, weald_point place);

weald_stand_origin weald_origin_of(const weald_operation *operation);

/* Cuts a life short by the operations from `first` on that take the tree. */
void weald_local_plan_apply(const weald_local_plan *local, size_t first, weald_point place,
                            weald_life *life);
