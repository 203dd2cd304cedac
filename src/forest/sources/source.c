#include "forest/sources/source.h"

bool weald_gathering_add(weald_gathering *job, weald_plant *plant, weald_point2i spot, uint64_t key,
                         weald_error *error) {
    const int tenths_in_a_turn = 3600;
    const weald_forest *forest = job->forest;
    if (plant->height < job->filter.least_height ||
        (plant->state != WEALD_PLANT_ALIVE && !job->filter.with_dead)) {
        return true;
    }
    plant->x = weald_metres(spot.x);
    plant->y = weald_metres(spot.y);
    plant->z = weald_grid_sample(&forest->maps->grids[WEALD_MAP_ELEVATION], plant->x, plant->y);
    plant->radius = forest->table->species[plant->species].radius;
    plant->rotation = (float)(weald_hash(key, WEALD_DRAW_ROTATION) % tenths_in_a_turn) / 10;
    return weald_list_push(job->plants, *plant, error);
}

weald_plant weald_timeless_plant(const weald_forest *forest, int species, weald_survivor disk,
                                 uint32_t seed) {
    const float *heights = forest->table->species[species].height;
    float maturity = weald_age_of_seed(seed);
    return (weald_plant){.id = weald_id_of(disk),
                         .height = weald_mix(heights[0], heights[1], maturity * disk.vigour),
                         .seed = seed,
                         .species = species,
                         .maturity = maturity,
                         .age = NAN,
                         .dbh = NAN,
                         .crown_radius = NAN,
                         .crown_base = NAN};
}

weald_occupant weald_occupant_of(const weald_forest *forest, int species, weald_point2i spot) {
    return (weald_occupant){
        .spot = spot,
        .radius = (int32_t)(forest->table->species[species].radius * WEALD_MILLIMETRES + 0.5F),
        .trunk = (int32_t)forest->trunks[species],
        .layer = (int16_t)forest->layer_of[species]};
}

bool weald_gathering_admits_tree(const weald_gathering *job, int species, weald_point2i spot,
                                 uint64_t key) {
    const weald_forest *forest = job->forest;
    weald_point place = weald_place_of(spot);
    weald_occupant trunk = {spot, WEALD_GROWING_TRUNK, WEALD_GROWING_TRUNK,
                            .layer = (int16_t)forest->layer_of[species]};
    return weald_plant_grid_has_room(&job->taken, &trunk) &&
           (!job->is_edited ||
            weald_paint_keeps(weald_paint_at(&forest->hand_edits, 0, species, place.x, place.y),
                              key));
}
