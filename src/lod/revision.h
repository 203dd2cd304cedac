/* Changing a landscape's forest or light while it is being drawn. The slow work is done on any
 * thread, and its result is swapped in between two frames. */
#pragma once

#include "lod/landscape.h"

/* Makes `next`, which shares with `last` whatever stays the same. If this succeeds, adopt or
 * discard `next`. Until then `last` must stay held, and have no other revision. */
bool weald_landscape_revise(weald_landscape *next, const weald_landscape *last,
                            const weald_forest *forest, const weald_daylight *daylight,
                            const weald_context *context, weald_error *error);

/* The landscape becomes `next`, and renews what that touches in `graph`. Its last forest must still
 * be alive. If this fails, the landscape is as it was, and `next` is discarded. */
bool weald_landscape_adopt(weald_landscape *landscape, weald_landscape *next, weald_graph *graph,
                           weald_error *error);

/* Frees what `unwanted` does not share with `kept`, and leaves it {0}. It may be {0} already. */
void weald_landscape_discard(weald_landscape *unwanted, const weald_landscape *kept);
