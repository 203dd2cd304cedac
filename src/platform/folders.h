/* Listing, making and removing folders, and the places that the system sets aside. */
#pragma once

#include "platform/files.h"

typedef struct weald_listing weald_listing;

/* NULL if the folder cannot be read. The two functions below take that for an empty listing. */
weald_listing *weald_listing_open(const char *folder);

/* The next name, in the disk's own order and without "." and ".."; NULL after the last. It holds
 * until the next call. */
const char *weald_listing_next(weald_listing *listing);
void weald_listing_close(weald_listing *listing);

/* Makes one folder, unless it is there already. False, with `errno` set, if it cannot. */
bool weald_make_folder(const char *path);

/* Makes a new, private folder under TMPDIR. On failure `path` tells where it was tried. */
bool weald_make_temporary_folder(char path[WEALD_PATH_SIZE]);

/* Removes a folder with all that is in it, as far as it can. Follows no link. */
void weald_folder_remove(const char *path);

/* NULL if the user has none. */
const char *weald_home_folder(void);

/* A TrueType font of the system's, for legends and captions; NULL if there is none. */
const char *weald_font_path(void);
