/* What `weald tree` writes, other than pictures. */
#pragma once

#include "viewer/studio_row.h"

/* Grows the request's first tree up to its stage, and writes it: a mesh to the file `path`, and
 * text to `stream`. With NULL for the one that it needs, it only counts. */
bool tree_write(const weald_model *model, const studio_request *request, const char *path,
                FILE *stream, studio_counts *counts, weald_error *error);
