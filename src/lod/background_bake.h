/* Bakes a landscape's slowest textures in the background while drafts are drawn: the clouds, and
 * the impostor views if those are drafts or the sun has moved too far. */
#pragma once

#include "lod/prototype_cache.h"

typedef struct weald_background_bake weald_background_bake;

/* The prototype cache's models must live until the bake is freed. */
weald_background_bake *weald_background_bake_create(const weald_prototype_cache *prototypes,
                                                    vec3s to_sun, int threads, weald_error *error);

/* Stops the work, if it is not done, and waits for that. */
void weald_background_bake_free(weald_background_bake *bake);

/* Asks the work to stop, and returns whether it has. It is then of no more use. */
bool weald_background_bake_stop(weald_background_bake *bake);
bool weald_background_bake_is_unwanted(const weald_background_bake *bake);

/* Call it in each frame. The work starts with the second, so that the first has the processor. */
bool weald_background_bake_is_done(weald_background_bake *bake);

/* Waits, and then exchanges the prototype cache's impostor views and the clouds for the fine ones.
 */
bool weald_background_bake_apply(weald_background_bake *bake, weald_prototype_cache *prototypes,
                                 weald_image *clouds, weald_error *error);
