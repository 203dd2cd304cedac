/* A landscape's slowest pictures, made on their own thread while its first frames are drawn. */
#pragma once

#include "scene/forest/nursery.h"

typedef struct weald_polish weald_polish;

/* The nursery's models must live until the polish is freed. */
weald_polish *weald_polish_create(const weald_nursery *nursery, int threads, weald_error *error);

/* Stops the work, if it is not done. */
void weald_polish_free(weald_polish *polish);

/* Call it in each frame. The work starts with the second, so that the first has the processor. */
bool weald_polish_is_done(weald_polish *polish);

/* Waits, and then exchanges the nursery's portraits and the clouds for the fine ones. */
bool weald_polish_apply(weald_polish *polish, weald_nursery *nursery, weald_image *clouds,
                        weald_error *error);
