/* Sums over plants, and the stand figures that follow from them. Every sum is a whole number, so
 * the order of adding changes nothing. */
#pragma once

#include "forest/forest.h"

enum { WEALD_DIAMETER_BINS = 4096 }; /* Of a millimetre each. The last takes all thicker stems. */

typedef struct {
    uint64_t stems;
    uint64_t height;  /* Millimetres. */
    uint64_t squares; /* Of diameters, in hundredths of a mm². */
} weald_diameter_bin;

typedef struct {
    uint64_t plants;                        /* The living, of any size. */
    uint64_t states[WEALD_PLANT_STUMP + 1]; /* Those that are thick enough to count. */
    uint64_t covered;                       /* Sample points under a crown. */
    weald_diameter_bin bins[WEALD_DIAMETER_BINS];
} weald_stand_tally;

/* Counts a plant by its state and size, if it is at least `min_dbh` centimetres thick. */
void weald_stand_tally_add(weald_stand_tally *tally, const weald_plant *plant, double min_dbh);

/* The land on which plants were tallied. */
typedef struct {
    double hectares;
    uint64_t points; /* That sample it. */
} weald_tallied_land;

/* `tallies` has one entry for each species of the table, and then one for all. */
weald_stats *weald_stats_from_tallies(const weald_stand_tally *tallies, const weald_table *table,
                                      weald_tallied_land land, weald_error *error);
