/* The growing sites of a guild in a box: its wild disks, and those that a brush has sown. */
#pragma once

#include "forest/forest_parts.h"
#include "forest/growth/history.h"

/* `pass` is the guild's wild one, and `sown` holds all the sowing of its species. Appends the wild
 * sites and then the sown; a sown one has no vigour. */
bool weald_sites_collect(const weald_forest *forest, int pass, weald_box2i box, weald_box2i sown,
                         weald_survivor_list *sites, weald_error *error);

/* Fills `mixture`, which the history borrows, as it does `plan`. */
weald_history weald_site_history(const weald_forest *forest, int pass, weald_survivor site,
                                 bool is_edited, const weald_local_plan *plan,
                                 weald_mixture *mixture);
