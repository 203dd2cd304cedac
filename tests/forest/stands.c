#include "support/check.h"

#include "forest/stands.h"

weald_plant_list stand_plants(woodland *land, const char *table, weald_forest_options options) {
    woodland old = woodland_revise(land, table, &options);
    woodland_free(&old);
    return woodland_plants(land, EVERYWHERE, 1);
}

weald_forest_options stand_in_year(double year) {
    weald_forest_options options = weald_forest_defaults();
    options.year = year;
    options.with_dead = true;
    return options;
}

weald_forest_options stand_of_age(double stand_age) {
    weald_forest_options options = weald_forest_defaults();
    options.has_stand_age = true;
    options.stand_age = stand_age;
    return options;
}

bool stand_holds(weald_region region, const weald_plant *plant) {
    return plant->x >= region.x0 && plant->x < region.x1 && plant->y >= region.y0 &&
           plant->y < region.y1;
}

static int thickest_first(const void *first, const void *second) {
    float a = ((const weald_plant *)first)->dbh, b = ((const weald_plant *)second)->dbh;
    return (a < b) - (a > b);
}

stand_figures stand_measure(const weald_plant_list *plants, weald_region region, float least_dbh) {
    double hectares = (region.x1 - region.x0) * (region.y1 - region.y0) / 1e4, squares = 0,
           heights = 0;
    weald_plant *trees = calloc(plants->count + 1, sizeof *trees);
    check_that(trees, "out of memory");
    size_t count = 0;
    for (size_t i = 0; i < plants->count; i++) {
        const weald_plant *plant = &plants->items[i];
        if (plant->state == WEALD_PLANT_ALIVE && plant->dbh >= least_dbh &&
            stand_holds(region, plant)) {
            trees[count++] = *plant;
            squares += plant->dbh * plant->dbh;
        }
    }
    qsort(trees, count, sizeof *trees, thickest_first);
    size_t top = (size_t)fmin(100 * hectares, (double)count);
    for (size_t i = 0; i < top; i++) {
        heights += trees[i].height;
    }
    free(trees);
    return (stand_figures){(double)count / hectares, GLM_PI / 4e4 * squares / hectares,
                           sqrt(squares / (double)count), heights / (double)top};
}

static int by_id(const void *id, const void *plant) {
    uint64_t a = *(const uint64_t *)id, b = ((const weald_plant *)plant)->id;
    return (a > b) - (a < b);
}

const weald_plant *stand_find(const weald_plant_list *plants, uint64_t id) {
    return plants->items ? bsearch(&id, plants->items, plants->count, sizeof(weald_plant), by_id)
                         : NULL;
}

void stand_assert_same(const weald_plant *a, const weald_plant *b) {
    check_that(a && b, "a tree is missing");
    assert_true(woodland_is_same(a, b));
    assert_true(a->species == b->species && a->state == b->state && a->is_charred == b->is_charred);
    assert_memory_equal(&a->maturity, &b->maturity,
                        offsetof(weald_plant, state) - offsetof(weald_plant, maturity));
    assert_near(a->decay, b->decay, 0);
}
