/* Making a forest: species become passes of disks, and habitats their filter. */
#include "forest/forest_parts.h"

#include "core/chars.h"
#include "core/text.h"
#include "core/units.h"
#include "species/order.h"
#include "terrain/water.h"

static const weald_grid *heights_of(const weald_forest *forest) {
    return &forest->maps->grids[WEALD_MAP_ELEVATION];
}

/* The first millimetre that is not before `metres`, from 0 to `end`. */
static int64_t first_from(double metres, int64_t end) {
    int64_t nearest = llround(fmin(fmax(metres * WEALD_MILLIMETRES, 0), (double)end));
    return nearest + (nearest < end && weald_metres(nearest) < metres);
}

weald_box2i weald_region_box(weald_region region, weald_box2i within) {
    return (weald_box2i){first_from(region.x0, within.x1), first_from(region.y0, within.y1),
                         first_from(region.x1, within.x1), first_from(region.y1, within.y1)};
}

/* ---- The filter ---- */

static bool may_survive(const void *user, int pass, weald_box2i box) {
    const weald_forest *forest = user;
    return pass >= forest->count ||
           weald_may_live(forest->habitats, forest->species_of[pass], weald_box2i_region(box));
}

static bool survives(const void *user, int pass, weald_survivor *disk) {
    const weald_forest *forest = user;
    weald_site site = {.x = weald_metres(disk->x), .y = weald_metres(disk->y)};
    if (pass < forest->count) {
        float luck = weald_random(weald_key_of(&forest->passes[pass], *disk), WEALD_DRAW_SURVIVAL);
        weald_suitability suitability =
            weald_suitability_at(forest->habitats, forest->species_of[pass], &site, luck);
        if (suitability.survival <= luck) {
            return false;
        }
        disk->vigour = suitability.vigour;
    }
    return !weald_is_barren(forest->maps, site.x, site.y);
}

/* ---- The order of planting ---- */

static bool share_layer(const weald_species *first, const weald_species *second) {
    return weald_caseless_equal(first->layer ? first->layer : "",
                                second->layer ? second->layer : "");
}

/* By priority, and by row among equals. Layers come in the order of their first species. */
static void order_species(weald_forest *forest) {
    const weald_species *species = forest->table->species;
    int by_priority[WEALD_SPECIES_LIMIT] = {0};
    for (int i = 0; i < forest->count; i++) {
        by_priority[weald_rank_of(forest->table, i)] = i;
        forest->layer_of[i] = -1;
    }
    for (int rank = 0, pass = 0, layer = 0; rank < forest->count; rank++) {
        if (forest->layer_of[by_priority[rank]] >= 0) {
            continue;
        }
        for (int later = rank; later < forest->count; later++) {
            if (share_layer(&species[by_priority[rank]], &species[by_priority[later]])) {
                forest->layer_of[by_priority[later]] = layer;
                forest->pass_of[by_priority[later]] = pass;
                forest->species_of[pass++] = by_priority[later];
            }
        }
        layer++;
    }
}

/* Wider than the flared foot of any shipped tree that tall, and too wide to share an id. */
static int64_t trunk_of(const weald_species *species) {
    const double radius_per_height = 0.05;
    const double least = 0.05; /* Metres. */
    return weald_millimetres(
        fmax(fmin(radius_per_height * species->height[1], species->radius), least));
}

static void plan_passes(weald_forest *forest) {
    for (int i = 0; i < forest->count; i++) {
        int row = forest->species_of[i];
        const weald_species *species = &forest->table->species[row];
        weald_pass *wild = &forest->passes[i];
        *wild = (weald_pass){
            .sampler = forest->options.sampler,
            .radius = weald_millimetres(species->radius),
            .key = weald_hash_text(forest->options.seed, species->name),
            .fingerprint =
                weald_hash(forest->options.seed, weald_habitat_fingerprint(forest->habitats, row))};
        for (int earlier = 0; earlier < i; earlier++) {
            bool competes = forest->layer_of[forest->species_of[earlier]] == forest->layer_of[row];
            wild->avoided |= (uint64_t)competes << earlier;
        }
        forest->passes[forest->count + i] =
            (weald_pass){.sampler = WEALD_SAMPLER_EXACT,
                         .radius = wild->radius,
                         .key = weald_hash_text(wild->key, "\nsown"),
                         .avoided = (uint64_t)1 << i};
        forest->trunks[row] = trunk_of(species);
    }
    weald_stocking_model_fit(&forest->stocking, forest->passes, forest->count);
}

/* ---- The whole ---- */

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
    for (int pass = 0; pass < forest->count; pass++) {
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
    order_species(forest);
    if (!measure_terrain(forest, error) ||
        !weald_hand_edits_create(&forest->hand_edits, &forest->options, forest->table,
                                 forest->layer_of, error)) {
        return false;
    }
    forest->options.edits = forest->hand_edits.edits;
    forest->habitats = weald_habitats_create(last ? last->habitats : NULL, forest->maps,
                                             forest->table, forest->options.seed, context, error);
    if (!forest->habitats) {
        return false;
    }
    plan_passes(forest);
    weald_forest_settle_edits(forest);
    weald_scatter_options options = {.terrain = forest->terrain,
                                     .passes = forest->passes,
                                     .pass_count = 2 * forest->count,
                                     .filter = {may_survive, survives, forest},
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

int64_t weald_forest_reach(const weald_forest *forest) {
    int64_t widest = 0;
    for (int i = 0; i < forest->count; i++) {
        widest = forest->passes[i].radius > widest ? forest->passes[i].radius : widest;
    }
    return 2 * widest;
}
