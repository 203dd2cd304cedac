/* Files for tests. */
#pragma once

#include "core/file.h"

/* `name` in a folder of this process's own, which is removed when it ends. */
weald_path scratch_path(const char *name);

weald_path scratch_bytes(const char *name, const void *bytes, size_t size);
weald_path scratch_text(const char *name, const char *text);

/* The file's contents, followed by a zero byte. The caller frees `data`. */
weald_bytes read_whole(const char *path);

/* Real data, such as "terrains/slovenia_1m.tif", in the folder `shared` beside the project.
 * Skips the test where it is absent. */
weald_path shared_path(const char *name);
