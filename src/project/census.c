#include "project/census.h"

static bool count_plants(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    (void)error;
    weald_tally *tally = user;
    for (const weald_plant *plant = plants; plant < plants + count; plant++) {
        tally->counts[plant->species]++;
        tally->covered += GLM_PI * plant->radius * plant->radius;
    }
    return true;
}

bool weald_tally_add(weald_tally *tally, const weald_forest *forest, weald_region region,
                     const weald_context *context, weald_error *error) {
    return weald_forest_plant(forest, region, count_plants, tally, context, error);
}

static bool estimate(double *expected, const weald_forest *forest, weald_region region, int side,
                     const weald_context *context, weald_error *error) {
    double width = (region.x1 - region.x0) / side;
    double height = (region.y1 - region.y0) / side;
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            float stocking[WEALD_SPECIES_LIMIT];
            weald_forest_stocking(forest, region.x0 + (column + 0.5) * width,
                                  region.y0 + (row + 0.5) * height, stocking);
            for (int i = 0; i < weald_forest_table(forest)->count; i++) {
                expected[i] += stocking[i] * width * height;
            }
        }
        if (!weald_progress(context, "counting", (row + 1.0) / side, error)) {
            return false;
        }
    }
    return true;
}

static void add_planted_by_hand(double *expected, const weald_scene *scene,
                                const weald_table *table) {
    for (size_t i = 0; i < scene->edits.count; i++) {
        const weald_edit *edit = &scene->edits.items[i];
        int species = edit->kind == WEALD_EDIT_PLANT ? weald_table_row(table, edit->species) : -1;
        if (species >= 0) {
            expected[species]++;
        }
    }
}

static void explain_absences(weald_census *census, const weald_scene *scene,
                             const weald_forest *forest, weald_region region) {
    const weald_table *table = weald_forest_table(forest);
    for (int i = 0; i < table->count; i++) {
        if (weald_scene_hides(scene, table->species[i].name)) {
            census->absences[i] = (weald_reason){.text = "it is hidden"};
        } else if (census->counts[i] == 0) {
            census->absences[i] = weald_why_absent(forest, i, region);
        }
    }
}

bool weald_census_take(weald_census *census, const weald_scene *scene, const weald_forest *forest,
                       weald_region region, size_t most, const weald_context *context,
                       weald_error *error) {
    const int glance = 24, survey = 300; /* Places a side. */
    const weald_table *table = weald_forest_table(forest);
    region = weald_forest_clip(forest, region);
    double rough[WEALD_SPECIES_LIMIT] = {0};
    if (!estimate(rough, forest, region, glance, context, error)) {
        return false;
    }
    double total = 0;
    for (int i = 0; i < table->count; i++) {
        total += rough[i];
    }
    *census = (weald_census){.is_estimate = total > (double)most};
    double expected[WEALD_SPECIES_LIMIT] = {0};
    weald_tally tally = {0};
    if (census->is_estimate ? !estimate(expected, forest, region, survey, context, error)
                            : !weald_tally_add(&tally, forest, region, context, error)) {
        return false;
    }
    add_planted_by_hand(expected, scene, table);
    for (int i = 0; i < table->count; i++) {
        const char *name = table->species[i].name;
        census->counts[i] = census->is_estimate && !weald_scene_hides(scene, name)
                                ? (size_t)llround(expected[i])
                                : tally.counts[i];
    }
    explain_absences(census, scene, forest, region);
    return true;
}

/* What to add to "no trees", lest it seem true of the whole terrain. */
static const char *scope_of(const weald_forest *forest, weald_region region) {
    weald_region part = weald_forest_clip(forest, region);
    weald_region whole = weald_forest_clip(forest, (weald_region){0, 0, INFINITY, INFINITY});
    bool is_whole =
        part.x0 <= whole.x0 && part.y0 <= whole.y0 && part.x1 >= whole.x1 && part.y1 >= whole.y1;
    return is_whole ? "" : " in the region";
}

void weald_census_note_absences(const weald_census *census, const weald_scene *scene,
                                const weald_forest *forest, weald_region region,
                                const weald_context *context) {
    const weald_table *table = weald_forest_table(forest);
    bool is_any_local = false;
    for (int i = 0; i < table->count; i++) {
        const weald_species *species = &table->species[i];
        /* A hidden species was noted as the scene was loaded. */
        if (census->counts[i] == 0 && !weald_scene_hides(scene, species->name)) {
            weald_note(context, "%s (row %d) has %s trees%s: %s", species->name, species->line,
                       census->is_estimate ? "few or no" : "no", scope_of(forest, region),
                       census->absences[i].text);
            is_any_local |= census->absences[i].is_local;
        }
    }
    if (is_any_local) {
        weald_note(context, "there is suitable ground outside the region; widen or move --region");
    }
}

void weald_forest_note_absences(const weald_forest *forest, const weald_scene *scene,
                                weald_region region, const size_t *counts,
                                const weald_context *context) {
    weald_census census = {0};
    for (int i = 0; i < weald_forest_table(forest)->count; i++) {
        census.counts[i] = counts[i];
    }
    explain_absences(&census, scene, forest, region);
    weald_census_note_absences(&census, scene, forest, region, context);
}
