/* A prototype made by hand, which is nothing like a tree. */
#pragma once

#include "scene/asset.h"

/* Adds a signpost 2 m tall, of flat rectangles that face south, and with no rig. Its finest level,
 * `near`, has three pieces: a `post` 0.2 m wide; a `weed` to the east of its foot; and on top a
 * `board`, 2 m wide and 1 m tall. The coarser level, `far`, has only the board.
 *
 * Post and board are of `paint`, a picture of 64 by 32 pixels that is red on the left and blue on
 * the right. The weed is of `green`, foliage of 3 by 5 pixels. */
weald_prototype *add_signpost(weald_asset *asset, const char *species);
