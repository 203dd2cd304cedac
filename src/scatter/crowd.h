/* Plants in buckets, to find those that stand in another's way. */
#pragma once

#include "scatter/disk.h"

typedef struct {
    weald_spot spot;
    int32_t radius, trunk;
    int16_t layer;
    uint32_t next; /* In its bucket, from 1. */
} weald_occupant;

typedef struct {
    weald_plot box;
    int64_t reach; /* No two are in each other's way from farther. */
    int shift;     /* A bucket's side is 2 to this power. */
    int64_t columns;
    uint32_t *first; /* Of each bucket; NULL until someone joins. */
    WEALD_LIST(weald_occupant) occupants;
} weald_crowd;

/* An empty crowd, for occupants within `box`. */
weald_crowd weald_crowd_over(weald_plot box, int64_t reach);
void weald_crowd_free(weald_crowd *crowd);

bool weald_crowd_join(weald_crowd *crowd, weald_occupant occupant, weald_error *error);

/* Plants of one layer keep disks apart. Others keep only their trunks apart. */
bool weald_crowd_has_room(const weald_crowd *crowd, const weald_occupant *newcomer);
