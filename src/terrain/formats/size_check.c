#include "terrain/formats/size_check.h"

#include "core/chars.h"
#include "terrain/formats/raw_layout.h"

#include <stb_image.h>
#include <stdlib.h>

/* `least_size` is the fewest bytes that a cell can take. */
static bool check_held(const weald_loaded_raster *reading, double cells, double least_size,
                       weald_error *error) {
    return cells * least_size <= (double)reading->file_size + 1 || weald_cut_short(error);
}

bool weald_check_image_header(const weald_loaded_raster *reading, const char *start, int size,
                              weald_error *error) {
    int64_t columns = 0, rows = 0;
    bool is_pgm = start[0] == 'P' && (start[1] == '2' || start[1] == '5');
    int sides[2], channels;
    if (is_pgm) {
        char *rest;
        columns = strtoll(start + 2, &rest, 10);
        rows = strtoll(rest, NULL, 10);
    } else if (stbi_info_from_memory((const stbi_uc *)start, size, &sides[0], &sides[1],
                                     &channels)) {
        columns = sides[0];
        rows = llabs(sides[1]);
    }
    return columns <= 0 || rows <= 0 ||
           (weald_terrain_check_size(columns, rows, error) &&
            check_held(reading, (double)(columns * rows), is_pgm, error));
}

static int64_t count_after(const char *start, const char *key) {
    const char *found = weald_caseless_find(start, key);
    return found ? strtoll(found + strlen(key), NULL, 10) : 0;
}

bool weald_check_grid_header(const weald_loaded_raster *reading, const char *start, int size,
                             weald_error *error) {
    (void)size;
    const weald_terrain_options *options = reading->options;
    bool is_cut = options->crop.x1 > options->crop.x0 || options->resample > 0;
    int64_t columns = count_after(start, "ncols"), rows = count_after(start, "nrows");
    return columns <= 0 || rows <= 0 ||
           (check_held(reading, (double)columns * (double)rows, 2, error) &&
            (is_cut || weald_terrain_check_size(columns, rows, error)));
}

bool weald_check_raw_header(const weald_loaded_raster *reading, const char *start, int size,
                            weald_error *error) {
    (void)start, (void)size;
    const int *given = reading->options->raw_size;
    int depth = reading->options->raw_depth ? reading->options->raw_depth
                                            : weald_raw_depth_of_name(reading->path);
    if (given[0] > 0) {
        return weald_terrain_check_size(given[0], given[1], error) &&
               check_held(reading, (double)given[0] * given[1], depth ? depth / 8.0 : 1, error);
    }
    int64_t least_side = (int64_t)sqrt((double)reading->file_size * 8 / (depth ? depth : 32));
    return weald_terrain_check_size(least_side, least_side, error);
}
