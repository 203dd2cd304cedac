/* The plants of a species that has no growth profile: one on each disk that survives. */
#include "forest/sources/source.h"

static weald_paint paint_on(const weald_forest *forest, int species, weald_survivor disk) {
    return weald_paint_at(&forest->hand_edits, 0, species, weald_metres(disk.x),
                          weald_metres(disk.y));
}

static bool gather_disk(const weald_source *source, weald_gathering *job, weald_survivor disk,
                        weald_error *error) {
    const weald_forest *forest = job->forest;
    bool is_sown = source->pass >= forest->wild_passes;
    int species = forest->leader_of[source->pass - is_sown * forest->wild_passes];
    uint64_t key = weald_key_of(&forest->passes[source->pass], disk);
    weald_point2i spot = weald_point_of(disk);
    bool stands = weald_box2i_holds(job->box, spot);
    if (is_sown) {
        weald_paint paint = paint_on(forest, species, disk);
        if (weald_random(key, WEALD_DRAW_BRUSH) >= paint.sown) {
            return true;
        }
        stands &= !paint.is_removed;
    } else if (job->is_edited) {
        stands = stands && weald_paint_keeps(paint_on(forest, species, disk), key);
    }
    weald_occupant occupant = weald_occupant_of(forest, species, spot);
    bool may_give_way = job->is_edited || forest->layer_of[species] > 0;
    if (stands && (!may_give_way || weald_plant_grid_has_room(&job->taken, &occupant))) {
        weald_plant plant =
            weald_timeless_plant(forest, species, disk, (uint32_t)weald_hash(key, WEALD_DRAW_SEED));
        if (!weald_gathering_add(job, &plant, spot, key, error)) {
            return false;
        }
    }
    return !source->is_met || weald_plant_grid_add(&job->taken, occupant, error);
}

bool weald_gather_timeless(const weald_source *source, weald_gathering *job, weald_error *error) {
    int wild = source->pass - job->forest->wild_passes;
    weald_box2i box = source->is_met ? job->taken.box : job->box;
    box = wild >= 0 ? weald_box2i_overlap(job->sown[wild], box) : box;
    job->disks.count = 0;
    bool gathered =
        weald_scatter_collect(job->forest->scatter, source->pass, box, &job->disks, error);
    for (size_t i = 0; i < job->disks.count && gathered; i++) {
        gathered = gather_disk(source, job, job->disks.items[i], error);
    }
    return gathered;
}
