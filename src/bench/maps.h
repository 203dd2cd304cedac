/* Times each stage of a terrain's maps. */
#pragma once

#include "weald.h"

enum { MOST_STAGES = 16 };

/* A stage ends when its progress last reaches 1. */
typedef struct {
    const char *names[MOST_STAGES];
    double seconds[MOST_STAGES];
    int count;
    double last_end;
    int columns, rows;
} map_timing;

/* Uneroded hills are a hard case: they are full of hollows, and so of flats. */
weald_terrain *bench_hills(int side, weald_error *error);

/* The stages are timed in turn, and then all as they really run, which is partly side by side. */
bool bench_maps(const weald_terrain *terrain, int threads, map_timing *times, weald_error *error);
