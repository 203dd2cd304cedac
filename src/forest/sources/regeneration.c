/* Trees that seed themselves. Around each site of a guild stand its present cohort, the saplings
 * that wait below that, and what is left of earlier ones. */
#include "forest/growth/cohort.h"
#include "forest/growth/territory.h"
#include "forest/sources/sites.h"
#include "forest/sources/source.h"
#include "terrain/water.h"

typedef struct {
    weald_gathering *job;
    float closed; /* Sites on a hectare of closed forest. */
    weald_point2i site;
    weald_territory territory;
    weald_history history;
} site_work;

/* A site's species may have ground there that they lack at one of its spots. */
static bool has_ground(const weald_gathering *job, int species, weald_point place) {
    const weald_forest *forest = job->forest;
    weald_site site = {.x = place.x, .y = place.y};
    return (weald_suitability_at(forest->habitats, species, &site, 0).survival > 0 ||
            (job->is_edited &&
             weald_paint_at(&forest->hand_edits, 0, species, place.x, place.y).sown > 0)) &&
           !weald_is_barren(forest->maps, place.x, place.y);
}

static bool gather_member(site_work *self, const weald_cohort *cohort, int order,
                          weald_error *error) {
    weald_gathering *job = self->job;
    const weald_growth *growth = self->history.growth;
    weald_member member;
    if (!weald_cohort_member(&self->history, cohort, order, self->closed, &member)) {
        return true;
    }
    int number = cohort->half * WEALD_COHORT_SPOTS + order;
    weald_point2i spot = self->territory.spots[number];
    weald_life *life = &member.life;
    life->exposure = weald_exposure_at(&self->territory, self->site, number);
    weald_local_plan_apply(&job->plan, 0, weald_place_of(spot), life);
    weald_plant plant;
    if ((life->death <= growth->year && !job->filter.with_dead) ||
        !weald_life_at(life, growth->year, &plant) || plant.height < job->filter.least_height) {
        return true;
    }
    plant.id = weald_growing_id(growth, self->site, self->history.guild, number, life->birth);
    plant.seed = (uint32_t)weald_hash(life->key, WEALD_DRAW_SEED);
    plant.species = member.candidate->species;
    return !has_ground(job, plant.species, weald_place_of(spot)) ||
           !weald_gathering_admits_tree(job, plant.species, spot, life->key) ||
           weald_gathering_add(job, &plant, spot, life->key, error);
}

static bool gather_cohort(site_work *self, const weald_cohort *cohort, uint64_t spots,
                          weald_error *error) {
    float lasting = self->job->filter.with_dead ? WEALD_LONGEST_DECAY : 0;
    if (!cohort->leader || cohort->end.year + lasting <= self->history.growth->year) {
        return true;
    }
    bool gathered = true;
    uint32_t own = (uint32_t)(spots >> cohort->half * WEALD_COHORT_SPOTS);
    for (; own && gathered; own &= own - 1) {
        gathered = gather_member(self, cohort, __builtin_ctz(own), error);
    }
    return gathered;
}

/* The spots all have the history of `self->history.place`. */
static bool gather_history(site_work *self, uint64_t spots, weald_error *error) {
    const weald_history *history = &self->history;
    for (weald_cohort cohort = weald_first_cohort(history);;
         cohort = weald_next_cohort(history, &cohort)) {
        bool is_present = cohort.end.year > history->growth->year;
        if (!gather_cohort(self, &cohort, spots, error)) {
            return false;
        }
        if (is_present || weald_cohort_is_cleared(&cohort)) {
            weald_cohort below = weald_cohort_below(history, &cohort);
            if (!gather_cohort(self, &below, spots, error)) {
                return false;
            }
        }
        if (is_present) {
            return true;
        }
    }
}

static uint64_t clearings_at(const weald_local_plan *plan, weald_point2i spot) {
    uint64_t hash = 0;
    for (size_t i = 0;
         (i = weald_next_clearing(plan, i, weald_place_of(spot))) < plan->operations.count; i++) {
        hash = weald_hash(hash, i);
    }
    return hash;
}

/* The edge of a felling may cross a site, whose spots then have different histories. */
static bool gather_spots(site_work *self, weald_error *error) {
    const weald_gathering *job = self->job;
    const weald_point2i *spots = self->territory.spots;
    uint64_t left = 0, clearings[WEALD_SITE_SPOTS];
    for (int spot = 0; spot < WEALD_SITE_SPOTS; spot++) {
        bool is_wanted = self->territory.usable >> spot & weald_box2i_holds(job->box, spots[spot]);
        left |= (uint64_t)is_wanted << spot;
        clearings[spot] =
            is_wanted && job->plan.operations.count ? clearings_at(&job->plan, spots[spot]) : 0;
    }
    bool gathered = true;
    while (left && gathered) {
        int first = __builtin_ctzll(left);
        uint64_t alike = 0;
        for (int spot = first; spot < WEALD_SITE_SPOTS; spot++) {
            alike |= (uint64_t)(clearings[spot] == clearings[first]) << spot;
        }
        self->history.place = weald_place_of(spots[first]);
        gathered = gather_history(self, left & alike, error);
        left &= ~alike;
    }
    return gathered;
}

bool weald_gather_regeneration(const weald_source *source, weald_gathering *job,
                               weald_error *error) {
    const weald_forest *forest = job->forest;
    weald_box2i near = weald_box2i_grown(job->box, WEALD_SITE_REACH + 1);
    weald_box2i around =
        weald_box2i_overlap(weald_box2i_grown(near, WEALD_SITE_NEIGHBOURHOOD), forest->terrain);
    weald_site_grid grid = {0};
    job->disks.count = 0;
    bool gathered = weald_sites_collect(forest, source->pass, around, job->sown[source->pass],
                                        &job->disks, error) &&
                    weald_site_grid_create(&grid, around, error);
    for (size_t i = 0; i < job->disks.count && gathered; i++) {
        weald_site_grid_add(&grid, weald_point_of(job->disks.items[i]));
    }
    site_work self = {job, .closed = weald_closed_sites(forest, source->pass)};
    weald_mixture mixture;
    for (size_t i = 0; i < job->disks.count && gathered; i++) {
        self.site = weald_point_of(job->disks.items[i]);
        if (weald_box2i_holds(near, self.site)) {
            self.history = weald_site_history(forest, source->pass, job->disks.items[i],
                                              job->is_edited, &job->plan, &mixture);
            weald_territory_of(&self.territory, &forest->growth, &grid, self.site, self.history.key,
                               self.closed);
            gathered = gather_spots(&self, error);
        }
    }
    weald_site_grid_free(&grid);
    return gathered;
}
