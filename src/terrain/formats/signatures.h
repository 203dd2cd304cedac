/* The formats that are told by their first bytes or their extension: those that Weald reads, and
 * those that it must not take for bare numbers. */
#pragma once

#include "terrain/formats/readers.h"

/* All its fields are 0 if the format is not known. */
typedef struct {
    weald_decoder *decode;
    weald_opener *open;
    const char *name, *mend; /* If Weald knows the format but does not read it. */
    bool is_vrt;             /* It lists other files, and so has no reader of its own here. */
    bool is_sure;            /* Bare numbers would not start so by chance. */
} weald_file_format;

weald_file_format weald_format_by_signature(const char *start, size_t size);

/* For rasters that have no signature. */
weald_file_format weald_format_by_extension(const char *path);
