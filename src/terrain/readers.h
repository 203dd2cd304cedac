/* The readers of each format. A reader's errors leave out the file's name; the caller adds it. */
#pragma once

#include "core/file.h"
#include "terrain/terrain.h"

#define WEALD_LARGEST_TEXT ((size_t)4 << 30) /* Bytes. */

/* One file being read. Whatever a failed reader leaves in `terrain` is freed with it. */
typedef struct {
    const char *path;
    const weald_terrain_options *options;
    const weald_context *context;
    weald_terrain *terrain;
    int white_level; /* If the values are greys and not yet metres, that of white; otherwise 0. */
} weald_reading;

/* These leave the cell size 0 where the file does not give it. */
bool weald_read_png(weald_reading *reading, weald_bytes bytes, weald_error *error);
bool weald_read_jpeg(weald_reading *reading, weald_bytes bytes, weald_error *error);
bool weald_read_pgm(weald_reading *reading, weald_bytes bytes, weald_error *error);
bool weald_read_plain_pgm(weald_reading *reading, weald_error *error);
bool weald_read_tiff(weald_reading *reading, weald_error *error);
bool weald_read_ascii_grid(weald_reading *reading, weald_error *error);

/* Checks the size, and makes room for the heights. */
bool weald_reading_allocate(weald_reading *reading, int64_t columns, int64_t rows,
                            weald_error *error);

/* Warns if a text stops at its last digit, since more of that number may have been lost. */
void weald_doubt_open_end(const weald_reading *reading, const char *text);

static inline bool weald_cut_short(weald_error *error) {
    return weald_fail(error, WEALD_ERROR_INPUT, "the file is cut short; copy or export it again");
}
