/* A landscape's slowest pictures, made on their own thread while it is drawn with rougher ones: the
 * clouds, and the trees' portraits if those are drafts or from too different a sun. */
#pragma once

#include "scene/forest/nursery.h"

typedef struct weald_polish weald_polish;

/* The nursery's models must live until the polish is freed. */
weald_polish *weald_polish_create(const weald_nursery *nursery, vec3s to_sun, int threads,
                                  weald_error *error);

/* Stops the work, if it is not done, and waits for that. */
void weald_polish_free(weald_polish *polish);

/* Asks the work to stop, and returns whether it has. It is then of no more use. */
bool weald_polish_stop(weald_polish *polish);
bool weald_polish_is_unwanted(const weald_polish *polish);

/* Call it in each frame. The work starts with the second, so that the first has the processor. */
bool weald_polish_is_done(weald_polish *polish);

/* Waits, and then exchanges the nursery's portraits and the clouds for the fine ones. */
bool weald_polish_apply(weald_polish *polish, weald_nursery *nursery, weald_image *clouds,
                        weald_error *error);
