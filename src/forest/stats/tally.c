#include "forest/stats/tally.h"

static const double TOP_STEMS = 100; /* On a hectare: those whose mean height is the top height. */
static const double SQUARE_UNITS = 1e4; /* Of a bin's `squares`, in a cm². */

enum { BINS_IN_A_CENTIMETRE = 10, BINS_IN_A_CLASS = WEALD_SIZE_CLASS_WIDTH * BINS_IN_A_CENTIMETRE };

void weald_stand_tally_add(weald_stand_tally *tally, const weald_plant *plant, double min_dbh) {
    bool is_alive = plant->state == WEALD_PLANT_ALIVE;
    double dbh = plant->dbh;
    tally->plants += is_alive;
    /* Neither a timeless plant nor one below breast height has a stem to measure. */
    if (!(dbh >= min_dbh && dbh > 0)) {
        return;
    }
    tally->states[plant->state]++;
    if (is_alive) {
        weald_diameter_bin *bin =
            &tally->bins[weald_min((int)(dbh * BINS_IN_A_CENTIMETRE), WEALD_DIAMETER_BINS - 1)];
        bin->stems++;
        bin->height += (uint64_t)(plant->height * 1e3 + 0.5);
        bin->squares += (uint64_t)(dbh * dbh * SQUARE_UNITS + 0.5);
    }
}

/* In m². */
static double basal_area_of(double squares) {
    return GLM_PI / 4 * squares / SQUARE_UNITS * 1e-4;
}

/* The mean height of the `wanted` thickest stems, or of all if there are fewer. */
static double top_height_of(const weald_stand_tally *tally, double wanted) {
    double stems = 0, heights = 0;
    for (int i = WEALD_DIAMETER_BINS - 1; i >= 0 && stems < wanted; i--) {
        const weald_diameter_bin *bin = &tally->bins[i];
        if (bin->stems > 0) {
            double taken = fmin((double)bin->stems, wanted - stems);
            heights += taken * (double)bin->height / (double)bin->stems;
            stems += taken;
        }
    }
    return stems > 0 ? heights / stems / 1e3 : NAN;
}

/* All but the top height. Without a growth profile, the figures that need diameters are NaN. */
static weald_stand_figures figures_of(const weald_stand_tally *tally, bool grows,
                                      weald_tallied_land land) {
    double per_hectare = land.hectares > 0 ? 1 / land.hectares : NAN;
    double per_stem = grows ? per_hectare : NAN;
    double stems = (double)tally->states[WEALD_PLANT_ALIVE], squares = 0;
    weald_stand_figures figures = {
        .plants = (double)tally->plants * per_hectare,
        .stems = stems * per_stem,
        .cover = land.points ? (double)tally->covered / (double)land.points : NAN,
        .snags = (double)tally->states[WEALD_PLANT_SNAG] * per_stem,
        .logs = (double)tally->states[WEALD_PLANT_LOG] * per_stem,
        .stumps = (double)tally->states[WEALD_PLANT_STUMP] * per_stem};
    for (int i = 0; i < WEALD_DIAMETER_BINS; i++) {
        const weald_diameter_bin *bin = &tally->bins[i];
        weald_size_class *size =
            &figures.classes[weald_min(i / BINS_IN_A_CLASS, WEALD_SIZE_CLASSES - 1)];
        size->stems += (double)bin->stems * per_stem;
        size->basal_area += basal_area_of((double)bin->squares) * per_stem;
        squares += (double)bin->squares;
    }
    figures.basal_area = basal_area_of(squares) * per_stem;
    figures.mean_dbh = stems > 0 ? sqrt(squares / SQUARE_UNITS / stems) : NAN;
    return figures;
}

weald_stats *weald_stats_from_tallies(const weald_stand_tally *tallies, const weald_table *table,
                                      weald_tallied_land land, weald_error *error) {
    size_t size = sizeof(weald_stats) + table->count * sizeof(weald_stand_figures);
    weald_stats *stats = weald_allocate(1, size, error);
    if (!stats) {
        return NULL;
    }
    weald_stand_figures *species = (weald_stand_figures *)(stats + 1);
    const weald_stand_tally *all = &tallies[table->count];
    *stats = (weald_stats){land.hectares, figures_of(all, weald_table_grows(table), land), species,
                           table->count};
    stats->all.top_height = top_height_of(all, TOP_STEMS * land.hectares);
    for (int i = 0; i < table->count; i++) {
        species[i] = figures_of(&tallies[i], table->species[i].growth != NULL, land);
        double share = species[i].basal_area / stats->all.basal_area;
        species[i].top_height = top_height_of(&tallies[i], TOP_STEMS * land.hectares * share);
    }
    return stats;
}

void weald_stats_free(weald_stats *stats) {
    free(stats);
}
