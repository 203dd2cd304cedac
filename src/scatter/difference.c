/* Where two forests may differ, without planting either. */
#include "scatter/forest_parts.h"

static weald_region widened(weald_region region, int64_t millimetres) {
    double margin = weald_metres(millimetres);
    return (weald_region){region.x0 - margin, region.y0 - margin, region.x1 + margin,
                          region.y1 + margin};
}

static int pass_of(const weald_forest *forest, int species) {
    int pass = 0;
    while (forest->species_of[pass] != species) {
        pass++;
    }
    return pass;
}

/* Of all that decides where a species stands, but for the plants of others. 0 if there is none. */
static uint64_t placing_of(const weald_forest *forest, int species) {
    return species < forest->count
               ? weald_hash(weald_scatter_print(forest->scatter, pass_of(forest, species)),
                            forest->layer_of[species])
               : 0;
}

static uint64_t looks_of(const weald_forest *forest, int row) {
    const weald_species *species = &forest->table->species[row];
    const float numbers[] = {species->height[0], species->height[1], species->tint.x,
                             species->tint.y,    species->tint.z,    species->is_tinted};
    uint64_t print = weald_hash_text(0, species->model ? species->model : species->name);
    print = weald_hash_text(print, weald_path_beside(forest->table->path.text, "").text);
    for (int i = 0; i < WEALD_COUNT(numbers); i++) {
        print = weald_hash_number(print, numbers[i]);
    }
    return print;
}

/* How far from the ground where a species may live the change of its row can show; -1 if it has not
 * changed. Its looks count too, since its height makes its trunk. */
static int64_t spread_of(const weald_forest *forest, const weald_forest *other, int species) {
    int64_t spread = weald_forest_reach(forest);
    if (placing_of(forest, species) == placing_of(other, species)) {
        return looks_of(forest, species) == looks_of(other, species) ? -1 : spread;
    }
    return spread + weald_scatter_influence(forest->scatter, 2 * forest->count);
}

/* Whether something that `forest` has and `other` lacks may show in the region. */
static bool may_show(const weald_forest *forest, const weald_forest *other, weald_region region) {
    bool has_changed[WEALD_SPECIES_LIMIT] = {0};
    for (int species = 0; species < forest->count; species++) {
        int64_t spread = spread_of(forest, other, species);
        has_changed[species] = spread >= 0;
        if (spread >= 0 && weald_may_live(forest->habitats, species, widened(region, spread))) {
            return true;
        }
    }
    const weald_handwork *own = &forest->handwork;
    weald_region near = widened(region, weald_forest_reach(forest));
    bool is_shared = true;
    for (size_t i = 0; i < own->count; i++) {
        is_shared = is_shared && i < other->handwork.count &&
                    weald_edit_is_same(&own->edits[i], &other->handwork.edits[i]);
        bool is_new = !is_shared || (own->species[i] >= 0 && has_changed[own->species[i]]);
        if (is_new && weald_edit_is_near(&own->edits[i], near, 0)) {
            return true;
        }
    }
    return false;
}

bool weald_forest_may_differ(const weald_forest *first, const weald_forest *second,
                             weald_region region) {
    return first->maps != second->maps || may_show(first, second, region) ||
           may_show(second, first, region);
}
