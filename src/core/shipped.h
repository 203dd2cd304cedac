/* Finding the species and assets that come with Weald, from any working folder. */
#pragma once

#include "core/file.h"

/* The path of FOLDER/NAME, such as ("species", "fir.lsys"), whether or not it exists. */
weald_path weald_shipped_path(const char *folder, const char *name);
