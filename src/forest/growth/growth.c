#include "forest/growth/growth.h"

#include "core/random.h"
#include "forest/growth/disturbance.h"
#include "species/order.h"

static bool check_years(const weald_forest_options *options, weald_error *error) {
    if (!(options->year >= 0 && options->year <= WEALD_LAST_YEAR)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "the year %g is out of range; give one from 0 to %d, counted from today",
                          options->year, WEALD_LAST_YEAR);
    }
    double age = options->stand_age;
    return !options->has_stand_age || (age >= 0 && age <= -WEALD_FIRST_YEAR && age == floor(age)) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "the stand's age %g is out of range; give whole years from 0 to %d", age,
                      -WEALD_FIRST_YEAR);
}

static bool join_guild(weald_growth *growth, int species, const int *layer_of, weald_error *error) {
    int number = 0;
    while (number < growth->guild_count &&
           layer_of[growth->guilds[number].species[0]] != layer_of[species]) {
        number++;
    }
    if (number == WEALD_MOST_GUILDS) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%s: row %d: growing species are limited to %d layers; join two of them",
                          growth->table->path.text, growth->table->species[species].line,
                          WEALD_MOST_GUILDS);
    }
    const char *layer = growth->table->species[species].layer;
    weald_guild *guild = &growth->guilds[number];
    guild->key = guild->count ? guild->key : weald_hash_text(growth->key, layer ? layer : "");
    guild->species[guild->count++] = species;
    growth->guild_count = weald_max(growth->guild_count, number + 1);
    growth->guild_of[species] = number;
    return weald_growth_curve_create(&growth->curves[species],
                                     &growth->table->species[species].profile, error);
}

static bool form_guilds(weald_growth *growth, const int *layer_of, weald_error *error) {
    int by_priority[WEALD_SPECIES_LIMIT] = {0};
    for (int species = 0; species < growth->table->count; species++) {
        by_priority[weald_rank_of(growth->table, species)] = species;
        growth->guild_of[species] = -1;
    }
    for (int rank = 0; rank < growth->table->count; rank++) {
        if (growth->table->species[by_priority[rank]].growth &&
            !join_guild(growth, by_priority[rank], layer_of, error)) {
            return false;
        }
    }
    return true;
}

bool weald_growth_create(weald_growth *growth, const weald_forest_options *options,
                         const weald_table *table, const int *layer_of, weald_box2i terrain,
                         const weald_context *context, weald_error *error) {
    if (!check_years(options, error)) {
        return false;
    }
    growth->table = table;
    growth->key = weald_hash_text(options->seed, "\ngrowth");
    growth->year = (float)options->year;
    growth->stand_age = options->has_stand_age ? (float)options->stand_age : NAN;
    growth->id_columns = weald_divided_up(terrain.x1, WEALD_SITE_SQUARE);
    for (int i = 0; weald_table_grows(table) && i < WEALD_SPOT_PATTERNS; i++) {
        weald_spot_pattern_make(&growth->patterns[i], weald_hash(0, i));
    }
    return form_guilds(growth, layer_of, error) &&
           weald_treatment_plan_create(&growth->plan, options, table, weald_box2i_region(terrain),
                                       context, error) &&
           weald_local_plan_create(&growth->whole_plan, &growth->plan, weald_box2i_region(terrain),
                                   error);
}

void weald_growth_free(weald_growth *growth) {
    for (int i = 0; i < WEALD_SPECIES_LIMIT; i++) {
        weald_growth_curve_free(&growth->curves[i]);
    }
    weald_local_plan_free(&growth->whole_plan);
    weald_treatment_plan_free(&growth->plan);
}

/* Timeless plants have the ids below 2^52. These stay below 2^53, where a double still holds every
 * whole number, on terrains of up to 288,000 km². */
uint64_t weald_growing_id(const weald_growth *growth, weald_point2i site, int guild, int spot,
                          float birth) {
    const uint64_t first = (uint64_t)1 << 52, years = 1024;
    uint64_t square = site.y / WEALD_SITE_SQUARE * growth->id_columns + site.x / WEALD_SITE_SQUARE;
    uint64_t place = (square * (WEALD_MOST_GUILDS + 1) + guild) * WEALD_SITE_SPOTS + spot;
    return first + place * years + (uint64_t)(birth - WEALD_FIRST_YEAR);
}
