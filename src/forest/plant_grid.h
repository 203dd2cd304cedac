/* Plants in buckets, to find those that stand in another's way. */
#pragma once

#include "scatter/disk.h"

typedef struct {
    weald_point2i spot;
    int32_t radius, trunk;
    int16_t layer;
    uint32_t next; /* In its bucket, from 1. */
} weald_occupant;

typedef struct {
    weald_box2i box;
    int64_t reach; /* No two are in each other's way from farther. */
    int shift;     /* A bucket's side is 2 to this power. */
    int64_t columns;
    uint32_t *first; /* Of each bucket; NULL until a plant is added. */
    WEALD_LIST(weald_occupant) occupants;
} weald_plant_grid;

/* An empty grid, for occupants within `box`. */
weald_plant_grid weald_plant_grid_over(weald_box2i box, int64_t reach);
void weald_plant_grid_free(weald_plant_grid *grid);

bool weald_plant_grid_add(weald_plant_grid *grid, weald_occupant occupant, weald_error *error);

/* Plants of one layer keep disks apart. Others keep only their trunks apart. */
bool weald_plant_grid_has_room(const weald_plant_grid *grid, const weald_occupant *newcomer);
