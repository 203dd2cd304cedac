/* World files: six numbers beside an image, which place its cells on a map. */
#pragma once

#include "core/file.h"

/* The one beside `image`, such as a.pgw, a.pngw or a.wld for a.png; empty if there is none. */
weald_path weald_world_file_of(const char *image);

/* Writes a transform as in weald_georeference. The text may be in any encoding, and its numbers may
 * have decimal commas. */
bool weald_world_file_read(const char *path, double transform[6], weald_error *error);
