/* From disks to plants. Those of separate layers, and those put there by hand, were placed without
 * knowing of each other, so they meet here in order of precedence: the planted, latest first; then,
 * layer by layer, the sown and the wild. A plant gives way to any before it, even to one that has
 * itself given way or been removed, and so no change goes farther than the next plant. */
#include "forest/forest_parts.h"
#include "forest/plant_grid.h"

typedef struct {
    const weald_forest *forest;
    weald_box2i box;
    bool is_edited;
    weald_box2i sown[WEALD_SPECIES_LIMIT]; /* Holds all the sowing of each species near the box. */
    WEALD_LIST(uint32_t) plantings;        /* The edits that plant a tree near the box. */
    weald_plant_grid crowd;
    weald_survivor_list disks;
    weald_plant_list *plants;
    weald_error *error;
} gathering;

/* A plant that may yet give way, or have been brushed away. */
typedef struct {
    weald_survivor disk;
    int species;
    uint64_t key;
} candidate;

static weald_occupant occupant_of(const weald_forest *forest, const candidate *plant) {
    return (weald_occupant){
        .spot = weald_point_of(plant->disk),
        .radius =
            (int32_t)(forest->table->species[plant->species].radius * WEALD_MILLIMETRES + 0.5F),
        .trunk = (int32_t)forest->trunks[plant->species],
        .layer = (int16_t)forest->layer_of[plant->species]};
}

static weald_paint paint_on(const gathering *job, const candidate *plant) {
    return weald_paint_at(&job->forest->hand_edits, 0, plant->species, weald_metres(plant->disk.x),
                          weald_metres(plant->disk.y));
}

static bool add_plant(const gathering *job, const candidate *chosen, uint32_t seed,
                      weald_error *error) {
    const weald_forest *forest = job->forest;
    const weald_species *species = &forest->table->species[chosen->species];
    const int tenths_in_a_turn = 3600;
    weald_plant plant = {
        .id = weald_id_of(chosen->disk),
        .x = weald_metres(chosen->disk.x),
        .y = weald_metres(chosen->disk.y),
        .radius = species->radius,
        .height = weald_mix(species->height[0], species->height[1],
                            weald_age_of_seed(seed) * chosen->disk.vigour),
        .rotation = (float)(weald_hash(chosen->key, WEALD_DRAW_ROTATION) % tenths_in_a_turn) / 10,
        .seed = seed,
        .species = chosen->species};
    plant.z = weald_grid_sample(&forest->maps->grids[WEALD_MAP_ELEVATION], plant.x, plant.y);
    return weald_list_push(job->plants, plant, error);
}

static bool gather_planted(gathering *job, size_t index, weald_error *error) {
    const weald_forest *forest = job->forest;
    const weald_edit *edit = &forest->hand_edits.edits[index];
    weald_point2i spot = {weald_millimetres(edit->x), weald_millimetres(edit->y)};
    if (!weald_box2i_holds(job->crowd.box, spot)) {
        return true;
    }
    candidate plant = {
        {(uint32_t)spot.x, (uint32_t)spot.y, 1}, forest->hand_edits.species[index], edit->seed};
    bool stands = weald_box2i_holds(job->box, spot) &&
                  forest->hand_edits.fates[index] == WEALD_FATE_ACTS &&
                  weald_planting_is_kept(&forest->hand_edits, index);
    return (!stands || add_plant(job, &plant, edit->seed, error)) &&
           weald_plant_grid_join(&job->crowd, occupant_of(forest, &plant), error);
}

/* `is_met`: whether plants that come later must find these in the crowd. */
static bool gather_pass(gathering *job, int pass, weald_box2i box, bool is_met,
                        weald_error *error) {
    const weald_forest *forest = job->forest;
    bool is_sown = pass >= forest->count;
    int species = forest->species_of[pass % forest->count];
    bool may_give_way = job->is_edited || forest->layer_of[species] > 0;
    job->disks.count = 0;
    bool gathered = weald_scatter_collect(forest->scatter, pass, box, &job->disks, error);
    for (size_t i = 0; i < job->disks.count && gathered; i++) {
        weald_survivor disk = job->disks.items[i];
        candidate plant = {disk, species, weald_key_of(&forest->passes[pass], disk)};
        bool stands = weald_box2i_holds(job->box, weald_point_of(disk));
        if (is_sown) {
            weald_paint paint = paint_on(job, &plant);
            if (weald_random(plant.key, WEALD_DRAW_BRUSH) >= paint.sown) {
                continue;
            }
            stands &= !paint.is_removed;
        } else if (job->is_edited) {
            stands = stands && weald_paint_keeps(paint_on(job, &plant), plant.key);
        }
        weald_occupant occupant = occupant_of(forest, &plant);
        stands = stands && (!may_give_way || weald_plant_grid_has_room(&job->crowd, &occupant));
        uint32_t seed = (uint32_t)weald_hash(plant.key, WEALD_DRAW_SEED);
        gathered = (!stands || add_plant(job, &plant, seed, error)) &&
                   (!is_met || weald_plant_grid_join(&job->crowd, occupant, error));
    }
    return gathered;
}

/* The layer whose passes are those from `first` up to `end`. */
static bool gather_layer(gathering *job, int first, int end, weald_error *error) {
    const weald_forest *forest = job->forest;
    bool gathered = true;
    for (int pass = first; pass < end && gathered; pass++) {
        weald_box2i sown = weald_box2i_overlap(job->sown[forest->species_of[pass]], job->crowd.box);
        gathered = gather_pass(job, forest->count + pass, sown, true, error);
    }
    bool is_met = end < forest->count;
    for (int pass = first; pass < end && gathered; pass++) {
        gathered = gather_pass(job, pass, is_met ? job->crowd.box : job->box, is_met, error);
    }
    return gathered;
}

static bool notice_brushwork(void *user, size_t index) {
    gathering *job = user;
    const weald_hand_edits *hand_edits = &job->forest->hand_edits;
    const weald_edit *edit = &hand_edits->edits[index];
    job->is_edited = true;
    if (edit->kind == WEALD_EDIT_SOW && hand_edits->species[index] >= 0) {
        weald_box2i *sown = &job->sown[hand_edits->species[index]];
        *sown = weald_box2i_around(*sown,
                                   weald_region_box(weald_edit_bounds(edit), job->forest->terrain));
    }
    return false;
}

static bool fails_to_list_planting(void *user, size_t index) {
    gathering *job = user;
    weald_edit_fate fate = job->forest->hand_edits.fates[index];
    job->is_edited = true;
    return (fate == WEALD_FATE_ACTS || fate == WEALD_FATE_DISPLACED) &&
           !weald_list_push(&job->plantings, (uint32_t)index, job->error);
}

static int latest_first(const void *first, const void *second) {
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a < b) - (a > b);
}

static bool survey_edits(gathering *job) {
    const weald_forest *forest = job->forest;
    weald_region near = weald_box2i_region(weald_box2i_grown(job->box, weald_forest_reach(forest)));
    weald_edit_index_any(&forest->hand_edits.brushwork, near, 0, notice_brushwork, job);
    if (weald_edit_index_any(&forest->hand_edits.plantings, near, 0, fails_to_list_planting, job)) {
        return false;
    }
    if (job->plantings.items) {
        qsort(job->plantings.items, job->plantings.count, sizeof(uint32_t), latest_first);
    }
    return true;
}

/* Without edits, plants meet only by their trunks. */
static int64_t reach_within(const gathering *job) {
    int64_t widest = 0;
    for (int i = 0; i < job->forest->count; i++) {
        widest = job->forest->trunks[i] > widest ? job->forest->trunks[i] : widest;
    }
    return job->is_edited ? weald_forest_reach(job->forest) : 2 * widest;
}

static bool gather_all(gathering *job, weald_error *error) {
    const weald_forest *forest = job->forest;
    bool gathered = true;
    const uint32_t *plantings = job->plantings.items;
    for (size_t i = 0; i < job->plantings.count && gathered; i++) {
        bool is_repeat = i > 0 && plantings[i] == plantings[i - 1];
        gathered = is_repeat || gather_planted(job, plantings[i], error);
    }
    for (int first = 0, end = 1; end <= forest->count && gathered; end++) {
        if (end == forest->count || forest->layer_of[forest->species_of[end]] !=
                                        forest->layer_of[forest->species_of[first]]) {
            gathered = gather_layer(job, first, end, error);
            first = end;
        }
    }
    return gathered;
}

bool weald_forest_gather_box(const weald_forest *forest, weald_box2i box, weald_plant_list *plants,
                             weald_error *error) {
    if (weald_box2i_is_empty(box)) {
        return true;
    }
    gathering job = {.forest = forest, .box = box, .plants = plants, .error = error};
    bool gathered = survey_edits(&job);
    int64_t reach = reach_within(&job);
    job.crowd = weald_plant_grid_over(
        weald_box2i_overlap(weald_box2i_grown(box, reach), forest->terrain), reach);
    weald_tile_task task; /* Each species needs again nearly all that the one before it needed. */
    weald_tile_task_begin(weald_scatter_cache(forest->scatter), &task);
    gathered = gathered && gather_all(&job, error);
    weald_tile_task_end(weald_scatter_cache(forest->scatter), &task);
    weald_plant_grid_free(&job.crowd);
    free(job.plantings.items);
    free(job.disks.items);
    return gathered;
}

bool weald_forest_gather(const weald_forest *forest, weald_region region, weald_plant_list *plants,
                         weald_error *error) {
    return weald_forest_gather_box(forest, weald_region_box(region, forest->terrain), plants,
                                   error);
}
