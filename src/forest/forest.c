/* Making a forest from its parts. */
#include "forest/passes.h"

#include "core/text.h"
#include "core/units.h"

static const weald_grid *heights_of(const weald_forest *forest) {
    return &forest->maps->grids[WEALD_MAP_ELEVATION];
}

static bool measure_terrain(weald_forest *forest, weald_error *error) {
    const int64_t widest = (int64_t)WEALD_ID_SQUARE << WEALD_ID_BITS;
    weald_region whole = weald_grid_region(heights_of(forest));
    forest->terrain = weald_region_box(whole, (weald_box2i){0, 0, widest, widest});
    double side = fmax(whole.x1, whole.y1);
    return side <= weald_metres(widest) ||
           weald_fail(error, WEALD_ERROR_LIMIT,
                      "the terrain is %.0f km across, and planting is limited to 4294 km; check "
                      "--cell-size, or cut a part from it",
                      side / 1000);
}

static void warn_of_slow_start(const weald_forest *forest, const weald_context *context) {
    const double patience = 30; /* Seconds. */
    weald_point2i middle = {forest->terrain.x1 / 2, forest->terrain.y1 / 2};
    weald_box2i boxes[2 * WEALD_SPECIES_LIMIT] = {0};
    for (int pass = 0; pass < forest->wild_passes; pass++) {
        boxes[pass] = (weald_box2i){middle.x, middle.y, middle.x + 1, middle.y + 1};
    }
    double seconds = weald_scatter_lead_time(forest->scatter, boxes);
    if (seconds > patience) {
        weald_note(
            context,
            "%s: the first tree may take up to %s, since each species needs all the earlier "
            "ones of its layer planted for some way around; put large plants first, or share "
            "the species among more layers",
            forest->table->path.text, weald_rough_duration(seconds).text);
    }
}

static bool build(weald_forest *forest, const weald_forest *last, const weald_context *context,
                  weald_error *error) {
    if ((unsigned)forest->options.sampler > WEALD_SAMPLER_EXACT) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "there is no sampler %d; take one of weald_sampler",
                          (int)forest->options.sampler);
    }
    weald_forest_order_species(forest);
    if (!measure_terrain(forest, error) ||
        !weald_hand_edits_create(&forest->hand_edits, &forest->options, forest->table,
                                 forest->layer_of, error) ||
        !weald_growth_create(&forest->growth, &forest->options, forest->table, forest->layer_of,
                             forest->terrain, context, error)) {
        return false;
    }
    forest->options.treatments = forest->growth.plan.treatments;
    forest->options.edits = forest->hand_edits.edits;
    forest->habitats = weald_habitats_create(last ? last->habitats : NULL, forest->maps,
                                             forest->table, forest->options.seed, context, error);
    if (!forest->habitats) {
        return false;
    }
    weald_forest_plan_passes(forest);
    weald_forest_settle_edits(forest);
    weald_scatter_options options = {.terrain = forest->terrain,
                                     .passes = forest->passes,
                                     .pass_count = 2 * forest->wild_passes,
                                     .filter = weald_forest_filter(forest),
                                     .last =
                                         last && last->maps == forest->maps ? last->scatter : NULL,
                                     .cache_bytes = WEALD_CACHE_BYTES};
    forest->scatter = weald_scatter_create(&options, context, error);
    if (forest->scatter) {
        weald_forest_note_edits(forest, last, context);
        warn_of_slow_start(forest, context);
    }
    return forest->scatter != NULL;
}

weald_forest_options weald_forest_defaults(void) {
    return (weald_forest_options){.seed = 1, .sampler = WEALD_SAMPLER_EXACT};
}

weald_forest *weald_forest_revise(const weald_forest *last, const weald_maps *maps,
                                  const weald_table *table, const weald_forest_options *options,
                                  const weald_context *context, weald_error *error) {
    weald_forest *forest = weald_allocate(1, sizeof *forest, error);
    if (!forest) {
        return NULL;
    }
    forest->maps = maps;
    forest->table = table;
    forest->count = table->count;
    forest->options = *options;
    if (!build(forest, last, context, error)) {
        weald_forest_free(forest);
        return NULL;
    }
    return forest;
}

weald_forest *weald_forest_create(const weald_maps *maps, const weald_table *table,
                                  const weald_forest_options *options, const weald_context *context,
                                  weald_error *error) {
    return weald_forest_revise(NULL, maps, table, options, context, error);
}

void weald_forest_free(weald_forest *forest) {
    if (forest) {
        weald_scatter_free(forest->scatter);
        weald_habitats_free(forest->habitats);
        weald_hand_edits_free(&forest->hand_edits);
        weald_growth_free(&forest->growth);
        free(forest);
    }
}

const weald_maps *weald_forest_maps(const weald_forest *forest) {
    return forest->maps;
}

const weald_table *weald_forest_table(const weald_forest *forest) {
    return forest->table;
}

const weald_habitats *weald_forest_habitats(const weald_forest *forest) {
    return forest->habitats;
}

weald_forest_options weald_forest_settings(const weald_forest *forest) {
    return forest->options;
}

bool weald_region_check(weald_region region, weald_error *error) {
    return (region.x0 <= region.x1 && region.y0 <= region.y1) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "%g,%g,%g,%g is no region; give its west, south, east and north", region.x0,
                      region.y0, region.x1, region.y1);
}

weald_region weald_forest_clip(const weald_forest *forest, weald_region region) {
    weald_region whole = weald_grid_region(heights_of(forest));
    return (weald_region){fmax(region.x0, 0), fmax(region.y0, 0), fmin(region.x1, whole.x1),
                          fmin(region.y1, whole.y1)};
}
