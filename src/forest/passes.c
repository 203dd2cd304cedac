/* Species become passes of disks, and habitats the filter of those. */
#include "forest/passes.h"

#include "core/chars.h"
#include "forest/growth/mixture.h"
#include "forest/growth/territory.h"
#include "species/order.h"
#include "terrain/water.h"

/* ---- The filter ---- */

static bool may_survive(const void *user, int pass, weald_box2i box) {
    const weald_forest *forest = user;
    for (int species = 0; pass < forest->wild_passes && species < forest->count; species++) {
        if (forest->pass_of[species] == pass &&
            weald_may_live(forest->habitats, species, weald_box2i_region(box))) {
            return true;
        }
    }
    return pass >= forest->wild_passes;
}

static bool survives_wild(const weald_forest *forest, int pass, weald_survivor *disk) {
    weald_site site = {.x = weald_metres(disk->x), .y = weald_metres(disk->y)};
    float luck = weald_random(weald_key_of(&forest->passes[pass], *disk), WEALD_DRAW_SURVIVAL);
    const weald_guild *guild = weald_guild_of(forest, pass);
    if (guild) {
        disk->vigour = 1;
        return weald_guild_takes(guild, forest->habitats, &site, luck);
    }
    weald_suitability suitability =
        weald_suitability_at(forest->habitats, forest->leader_of[pass], &site, luck);
    disk->vigour = suitability.vigour;
    return suitability.survival > luck;
}

static bool survives(const void *user, int pass, weald_survivor *disk) {
    const weald_forest *forest = user;
    return (pass >= forest->wild_passes || survives_wild(forest, pass, disk)) &&
           !weald_is_barren(forest->maps, weald_metres(disk->x), weald_metres(disk->y));
}

weald_disk_filter weald_forest_filter(const weald_forest *forest) {
    return (weald_disk_filter){may_survive, survives, forest};
}

/* ---- The order of planting ---- */

static bool share_layer(const weald_species *first, const weald_species *second) {
    return weald_caseless_equal(first->layer ? first->layer : "",
                                second->layer ? second->layer : "");
}

/* `members` are a table's species by priority, from the layer's first. */
static void order_layer(weald_forest *forest, const int *members, int count, int layer) {
    const weald_species *rows = forest->table->species;
    int guild_pass = -1;
    for (const int *species = members; species < members + count; species++) {
        if (!share_layer(&rows[members[0]], &rows[*species])) {
            continue;
        }
        forest->layer_of[*species] = layer;
        if (rows[*species].growth && guild_pass >= 0) {
            forest->pass_of[*species] = guild_pass;
            continue;
        }
        guild_pass = rows[*species].growth ? forest->wild_passes : guild_pass;
        forest->pass_of[*species] = forest->wild_passes;
        forest->leader_of[forest->wild_passes++] = *species;
    }
}

void weald_forest_order_species(weald_forest *forest) {
    int by_priority[WEALD_SPECIES_LIMIT] = {0};
    for (int i = 0; i < forest->count; i++) {
        by_priority[weald_rank_of(forest->table, i)] = i;
        forest->layer_of[i] = -1;
    }
    for (int rank = 0, layer = 0; rank < forest->count; rank++) {
        if (forest->layer_of[by_priority[rank]] < 0) {
            order_layer(forest, by_priority + rank, forest->count - rank, layer++);
        }
    }
}

/* ---- The passes ---- */

/* Wider than the flared foot of any shipped tree that tall, and too wide to share an id. */
static int64_t trunk_of(const weald_species *species) {
    const double radius_per_height = 0.05;
    const double least = 0.05; /* Metres. */
    return weald_millimetres(
        fmax(fmin(radius_per_height * species->height[1], species->radius), least));
}

static weald_pass wild_pass(const weald_forest *forest, int pass) {
    const weald_species *leader = &forest->table->species[forest->leader_of[pass]];
    const weald_guild *guild = weald_guild_of(forest, pass);
    uint64_t seed = forest->options.seed;
    weald_pass wild = {.sampler = forest->options.sampler,
                       .radius = guild ? WEALD_SITE_RADIUS : weald_millimetres(leader->radius),
                       .key = guild ? guild->key : weald_hash_text(seed, leader->name),
                       .avoided = {pass, pass},
                       .fingerprint = seed};
    for (int species = 0; species < forest->count; species++) {
        if (forest->pass_of[species] == pass) {
            wild.fingerprint =
                weald_hash(wild.fingerprint, weald_habitat_fingerprint(forest->habitats, species));
        }
    }
    while (wild.avoided[0] > 0 && forest->layer_of[forest->leader_of[wild.avoided[0] - 1]] ==
                                      forest->layer_of[forest->leader_of[pass]]) {
        wild.avoided[0]--;
    }
    return wild;
}

static int64_t greater(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static void measure_reaches(weald_forest *forest) {
    for (int row = 0; row < forest->count; row++) {
        const weald_species *species = &forest->table->species[row];
        int64_t radius =
            greater(weald_millimetres(species->radius), species->growth ? WEALD_GROWING_TRUNK : 0);
        forest->trunks[row] = trunk_of(species);
        forest->trunk_reach = greater(forest->trunk_reach, 2 * forest->trunks[row]);
        forest->disk_reach = greater(forest->disk_reach, 2 * radius);
    }
    int64_t site_reach = WEALD_SITE_REACH + 1 + WEALD_SITE_NEIGHBOURHOOD;
    forest->influence = greater(forest->disk_reach, forest->growth.guild_count ? site_reach : 0);
}

void weald_forest_plan_passes(weald_forest *forest) {
    for (int pass = 0; pass < forest->wild_passes; pass++) {
        weald_pass wild = wild_pass(forest, pass);
        forest->passes[pass] = wild;
        forest->passes[forest->wild_passes + pass] =
            (weald_pass){.sampler = WEALD_SAMPLER_EXACT,
                         .radius = wild.radius,
                         .key = weald_hash_text(wild.key, "\nsown"),
                         .avoided = {pass, pass + 1}};
    }
    measure_reaches(forest);
    weald_stocking_model_fit(&forest->stocking, forest->passes, forest->wild_passes);
}
