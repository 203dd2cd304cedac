/* Storms and gaps: shapes hashed in space and time, so that any place knows its own. */
#pragma once

#include "weald.h"

enum { WEALD_FIRST_YEAR = -500 }; /* Nothing is born earlier. */

typedef struct {
    float year;
    weald_stand_origin cause;
} weald_opening;

/* A place, as the wind finds it. */
typedef struct {
    uint64_t key;     /* The forest's. */
    uint64_t own_key; /* The place's. */
    double x, y;      /* Bent by noise, which makes the shapes ragged. */
} weald_wind_site;

weald_wind_site weald_wind_site_at(uint64_t key, uint64_t own_key, double x, double y);

/* What first blows down a stand that began in the year `start`; or `last`, if that is sooner. */
weald_opening weald_next_windthrow(const weald_wind_site *site, float start, weald_opening last);
