/* A box's plants, from all the sources. They were placed without knowing of each other, so they
 * meet here in order of precedence: the planted; then, layer by layer, the sown, the wild and the
 * growing. A plant gives way to any before it, even to one that has itself given way or been
 * removed, and so no change goes farther than the next plant. */
#include "forest/sources/source.h"

/* ---- The sources ---- */

enum { LEADING_SOURCES = 2 }; /* Those that come before every layer. */

typedef struct {
    int count;
    weald_source sources[LEADING_SOURCES + 2 * WEALD_SPECIES_LIMIT];
} source_list;

/* The layer whose wild passes are those from `first` up to `end`. */
static void list_layer(source_list *list, const weald_forest *forest, int first, int end) {
    int guild = -1;
    for (int pass = first; pass < end; pass++) {
        if (weald_guild_of(forest, pass)) {
            guild = pass;
        } else {
            list->sources[list->count++] =
                (weald_source){weald_gather_timeless, forest->wild_passes + pass, .is_met = true};
        }
    }
    bool is_met = end < forest->wild_passes || guild >= 0;
    for (int pass = first; pass < end; pass++) {
        if (pass != guild) {
            list->sources[list->count++] = (weald_source){weald_gather_timeless, pass, is_met};
        }
    }
    if (guild >= 0) {
        list->sources[list->count++] = (weald_source){weald_gather_regeneration, .pass = guild};
    }
}

static void list_sources(source_list *list, const weald_forest *forest) {
    list->sources[0] = (weald_source){weald_gather_planted, .is_met = true};
    list->sources[1] = (weald_source){.gather = weald_gather_rows};
    list->count = LEADING_SOURCES;
    for (int first = 0, end = 1; end <= forest->wild_passes; end++) {
        if (end == forest->wild_passes || forest->layer_of[forest->leader_of[end]] !=
                                              forest->layer_of[forest->leader_of[first]]) {
            list_layer(list, forest, first, end);
            first = end;
        }
    }
}

/* ---- The edits near a box ---- */

typedef struct {
    weald_gathering *job;
    weald_error *error;
} edit_search;

static bool notice_brushwork(void *user, size_t index) {
    weald_gathering *job = ((edit_search *)user)->job;
    const weald_forest *forest = job->forest;
    const weald_edit *edit = &forest->hand_edits.edits[index];
    int species = forest->hand_edits.species[index];
    job->is_edited = true;
    if (edit->kind == WEALD_EDIT_SOW && species >= 0) {
        weald_box2i *sown = &job->sown[forest->pass_of[species]];
        *sown =
            weald_box2i_around(*sown, weald_region_box(weald_edit_bounds(edit), forest->terrain));
    }
    return false;
}

static bool fails_to_list_planting(void *user, size_t index) {
    const edit_search *search = user;
    weald_gathering *job = search->job;
    weald_edit_fate fate = job->forest->hand_edits.fates[index];
    job->is_edited = true;
    return (fate == WEALD_FATE_ACTS || fate == WEALD_FATE_DISPLACED) &&
           !weald_list_push(&job->plantings, (uint32_t)index, search->error);
}

static bool find_edits(weald_gathering *job, weald_error *error) {
    const weald_forest *forest = job->forest;
    edit_search search = {job, error};
    weald_region near = weald_box2i_region(weald_box2i_grown(job->box, forest->influence));
    weald_edit_index_any(&forest->hand_edits.brushwork, near, 0, notice_brushwork, &search);
    return !weald_edit_index_any(&forest->hand_edits.plantings, near, 0, fails_to_list_planting,
                                 &search) &&
           weald_local_plan_create(&job->plan, &forest->growth.plan, weald_box2i_region(job->box),
                                   error);
}

/* ---- Gathering ---- */

bool weald_forest_gather_box(const weald_forest *forest, weald_box2i box, weald_plant_filter filter,
                             weald_plant_list *plants, weald_error *error) {
    if (weald_box2i_is_empty(box)) {
        return true;
    }
    weald_gathering job = {forest, box, filter, .plants = plants};
    bool gathered = find_edits(&job, error);
    /* Without edits, timeless plants meet only by their trunks. */
    int64_t reach =
        job.is_edited || forest->growth.guild_count ? forest->disk_reach : forest->trunk_reach;
    job.taken = weald_plant_grid_over(
        weald_box2i_overlap(weald_box2i_grown(box, reach), forest->terrain), reach);
    source_list list;
    list_sources(&list, forest);
    weald_tile_task task; /* Each species needs again nearly all that the one before it needed. */
    weald_tile_task_begin(weald_scatter_cache(forest->scatter), &task);
    for (int i = 0; i < list.count && gathered; i++) {
        gathered = list.sources[i].gather(&list.sources[i], &job, error);
    }
    weald_tile_task_end(weald_scatter_cache(forest->scatter), &task);
    weald_plant_grid_free(&job.taken);
    weald_local_plan_free(&job.plan);
    free(job.plantings.items);
    free(job.disks.items);
    return gathered;
}

bool weald_forest_gather_some(const weald_forest *forest, weald_region region,
                              weald_plant_filter filter, weald_plant_list *plants,
                              weald_error *error) {
    return weald_forest_gather_box(forest, weald_region_box(region, forest->terrain), filter,
                                   plants, error);
}

bool weald_forest_gather(const weald_forest *forest, weald_region region, weald_plant_list *plants,
                         weald_error *error) {
    weald_plant_filter listed = {.with_dead = forest->options.with_dead};
    return weald_forest_gather_some(forest, region, listed, plants, error);
}
