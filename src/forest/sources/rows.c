/* Replanted trees: a square lattice, along the longest side of its area. */
#include "forest/sources/source.h"

#include "terrain/water.h"

enum { DRAW_RANK = 0x4043, DRAW_LIFESPAN };

typedef struct {
    weald_gathering *job;
    size_t operation; /* In the local plan. */
    int species, year;
    uint64_t key;
    weald_point origin, step; /* The other step is this one, turned a quarter. */
    float stems;              /* On a hectare. */
} plantation;

/* The first of the longest sides of its first ring, as a unit vector; east for a circle. */
static weald_point grain_of(const weald_area *area) {
    weald_point grain = {1, 0};
    double longest = 0;
    for (size_t i = 0; i < area->count; i++) {
        weald_point from = area->points[i], to = area->points[(i + 1) % area->count];
        double length = sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
        if (length > longest) {
            longest = length;
            grain = (weald_point){(to.x - from.x) / length, (to.y - from.y) / length};
        }
        if (i >= 2 && to.x == area->points->x && to.y == area->points->y) {
            break;
        }
    }
    return grain;
}

/* A low-discrepancy dither (Roberts 2018), blurred: thinning then leaves no holes and no pattern.
 */
static float rank_of(const plantation *self, int column, int row, uint64_t key) {
    double dither =
        0.7548776662 * column + 0.5698402910 * row + 0.15 * weald_random(key, DRAW_RANK);
    return self->stems * (float)(dither - floor(dither)) + 1;
}

static weald_life life_at(const plantation *self, weald_point place, float rank, uint64_t key) {
    const weald_forest *forest = self->job->forest;
    const weald_species *species = &forest->table->species[self->species];
    weald_site site = weald_site_at(forest->habitats, place.x, place.y);
    float vigour = weald_suitability_at(forest->habitats, self->species, &site, -1).vigour;
    weald_life life = {
        .yield = weald_yield_on(&forest->growth.curves[self->species], species->site_index, vigour),
        .key = key,
        .rank = rank,
        .birth = (float)self->year,
        .release = (float)self->year,
        .is_planted = true,
        .exposure.openness = 1 - glm_smoothstep(50, 200, self->stems)};
    weald_life_run(&life, weald_lifespan(&species->profile, key));
    weald_local_plan_apply(&self->job->plan, self->operation + 1, place, &life);
    return life;
}

static uint64_t id_of(const plantation *self, weald_point2i spot) {
    const int64_t across = 8, side = WEALD_SITE_SQUARE / across; /* Too small for two trees. */
    int within = (int)(spot.y / side % across * across + spot.x / side % across);
    return weald_growing_id(&self->job->forest->growth, spot, WEALD_MOST_GUILDS, within,
                            (float)self->year);
}

static bool gather_tree(const plantation *self, int column, int row, weald_error *error) {
    weald_gathering *job = self->job;
    double along = column + 0.5, across = row + 0.5;
    weald_point2i spot = {
        weald_millimetres(self->origin.x + along * self->step.x - across * self->step.y),
        weald_millimetres(self->origin.y + along * self->step.y + across * self->step.x)};
    weald_point place = weald_place_of(spot);
    uint64_t key = weald_hash_cell(self->key, column, row);
    if (!weald_box2i_holds(job->box, spot) ||
        !weald_operation_covers(&job->plan, self->operation, place) ||
        weald_is_barren(job->forest->maps, place.x, place.y)) {
        return true;
    }
    weald_life life = life_at(self, place, rank_of(self, column, row, key), key);
    weald_plant plant = {.id = id_of(self, spot),
                         .seed = (uint32_t)weald_hash(key, WEALD_DRAW_SEED),
                         .species = self->species};
    return !weald_life_at(&life, job->forest->growth.year, &plant) ||
           !weald_gathering_admits_tree(job, self->species, spot, key) ||
           weald_gathering_add(job, &plant, spot, key, error);
}

/* The columns and rows of the lattice that may fall in a region. */
static weald_box2i lattice_over(const plantation *self, weald_region region) {
    double squared = self->step.x * self->step.x + self->step.y * self->step.y;
    weald_box2i lattice = {0};
    for (int corner = 0; corner < 4; corner++) {
        double east = (corner % 2 ? region.x1 : region.x0) - self->origin.x;
        double north = (corner / 2 ? region.y1 : region.y0) - self->origin.y;
        int64_t column = weald_floor((east * self->step.x + north * self->step.y) / squared);
        int64_t row = weald_floor((north * self->step.x - east * self->step.y) / squared);
        lattice = weald_box2i_around(lattice, (weald_box2i){column, row, column + 1, row + 1});
    }
    return lattice;
}

static bool gather_plantation(weald_gathering *job, size_t index, weald_error *error) {
    const weald_operation *operation = &job->plan.operations.items[index];
    const weald_treatment *treatment = operation->treatment;
    weald_point grain = grain_of(&treatment->area);
    plantation self = {job,
                       index,
                       operation->species,
                       treatment->year,
                       weald_hash(job->forest->growth.key, operation->key),
                       treatment->area.points[0],
                       {grain.x * treatment->spacing, grain.y * treatment->spacing},
                       1e4F / (treatment->spacing * treatment->spacing)};
    weald_box2i box = weald_box2i_overlap(
        job->box, weald_box2i_grown(weald_region_box(operation->bounds, job->forest->terrain), 1));
    weald_box2i lattice =
        weald_box2i_is_empty(box) ? box : lattice_over(&self, weald_box2i_region(box));
    bool gathered = true;
    for (int64_t row = lattice.y0; row < lattice.y1 && gathered; row++) {
        for (int64_t column = lattice.x0; column < lattice.x1 && gathered; column++) {
            gathered = gather_tree(&self, (int)column, (int)row, error);
        }
    }
    return gathered;
}

bool weald_gather_rows(const weald_source *source, weald_gathering *job, weald_error *error) {
    (void)source;
    bool gathered = true;
    for (size_t i = 0; i < job->plan.operations.count && gathered; i++) {
        const weald_operation *operation = &job->plan.operations.items[i];
        if (operation->species >= 0 &&
            (float)operation->treatment->year <= job->forest->growth.year) {
            gathered = gather_plantation(job, i, error);
        }
    }
    return gathered;
}
