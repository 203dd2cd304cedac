/* The tables that come with Weald. NAME@N never changes, and NAME is the newest of them. */
#pragma once

#include "core/file.h"

#include <limits.h>

enum { WEALD_NEWEST_TABLE = INT_MAX };

/* The file that weald_table_load reads for a path or a bare name. */
bool weald_table_find(const char *name, weald_path *path, weald_error *error);

/* The lasting name, such as "temperate@1", of a shipped table given by its bare name or its path.
 * Where that has no version, takes the newest up to `newest`. Empty for any other table. */
weald_path weald_table_lasting_name(const char *table, int newest);
