/* What `weald tree` writes, other than pictures. */
#pragma once

#include "viewer/studio/row.h"

/* Grows the request's first tree up to its stage, and writes it: a mesh to the file `path`, and
 * text to `stream`. With NULL for the one that it needs, it only counts. */
bool tree_write(const weald_model *model, const studio_request *request, const char *path,
                FILE *stream, studio_counts *counts, weald_error *error);

/* Writes the final mesh with its materials, in the format that `path` names. */
bool tree_export(const weald_model *model, const studio_request *request,
                 weald_export_options options, const char *path, studio_counts *counts,
                 weald_error *error);
