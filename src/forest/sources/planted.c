/* Trees planted by hand, the latest first. */
#include "forest/sources/source.h"

/* It is planted as a tree of some age, and grows on in the open. */
static bool grow_planted(const weald_gathering *job, weald_point2i spot, weald_plant *plant) {
    const weald_growth *growth = &job->forest->growth;
    const weald_species *species = &growth->table->species[plant->species];
    float age = roundf(weald_mix(0.06F, 0.3F, plant->maturity) * species->profile.longevity);
    weald_life life = {.yield =
                           weald_yield_on(&growth->curves[plant->species], species->site_index, 1),
                       .key = plant->seed,
                       .rank = 1,
                       .birth = -age,
                       .release = -age,
                       .is_planted = true,
                       .exposure.openness = 1};
    weald_life_run(&life, weald_lifespan(&species->profile, life.key));
    size_t first = 0; /* What was done before today was done before it was planted. */
    while (first < job->plan.operations.count &&
           job->plan.operations.items[first].treatment->year <= 0) {
        first++;
    }
    weald_local_plan_apply(&job->plan, first, weald_place_of(spot), &life);
    return weald_life_at(&life, growth->year, plant);
}

static bool gather_one(weald_gathering *job, size_t index, weald_error *error) {
    const weald_forest *forest = job->forest;
    const weald_edit *edit = &forest->hand_edits.edits[index];
    int species = forest->hand_edits.species[index];
    weald_point2i spot = {weald_millimetres(edit->x), weald_millimetres(edit->y)};
    if (!weald_box2i_holds(job->taken.box, spot)) {
        return true;
    }
    weald_plant plant = weald_timeless_plant(
        forest, species, (weald_survivor){(uint32_t)spot.x, (uint32_t)spot.y, 1}, edit->seed);
    bool stands = weald_box2i_holds(job->box, spot) &&
                  forest->hand_edits.fates[index] == WEALD_FATE_ACTS &&
                  weald_planting_is_kept(&forest->hand_edits, index) &&
                  (!forest->table->species[species].growth || grow_planted(job, spot, &plant));
    return (!stands || weald_gathering_add(job, &plant, spot, edit->seed, error)) &&
           weald_plant_grid_add(&job->taken, weald_occupant_of(forest, species, spot), error);
}

static int latest_first(const void *first, const void *second) {
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a < b) - (a > b);
}

bool weald_gather_planted(const weald_source *source, weald_gathering *job, weald_error *error) {
    (void)source;
    uint32_t *plantings = job->plantings.items;
    if (!plantings) {
        return true;
    }
    qsort(plantings, job->plantings.count, sizeof *plantings, latest_first);
    bool gathered = true;
    for (size_t i = 0; i < job->plantings.count && gathered; i++) {
        bool is_repeat = i > 0 && plantings[i] == plantings[i - 1];
        gathered = is_repeat || gather_one(job, plantings[i], error);
    }
    return gathered;
}
