/* The flags of terrain and water, and loading what they ask for. */
#include "cli/land.h"

#include <math.h>
#include <string.h>

static const char *read_height_range(const char *text, void *target) {
    weald_terrain_options *options = target;
    double heights[2];
    if (read_numbers(text, ',', heights, 2) != 2 || heights[0] == heights[1]) {
        return "two different heights in metres, such as 0,100";
    }
    options->black = heights[0];
    options->white = heights[1];
    return NULL;
}

static bool read_off(const char *text, void *target) {
    *(double *)target = INFINITY;
    return strcmp(text, "off") == 0;
}

static const char *read_lake_depth(const char *text, void *target) {
    return read_off(text, target) || !read_not_negative(text, target) ? NULL
                                                                      : "metres from 0, or off";
}

static const char *read_river_area(const char *text, void *target) {
    return read_off(text, target) || !read_positive(text, target) ? NULL
                                                                  : "square metres above 0, or off";
}

void land_add_terrain_flags(cli_land *land, flag_set *flags) {
    *land = (cli_land){.terrain_options = weald_terrain_defaults(),
                       .maps_options = weald_maps_defaults()};
    flags_add(flags, "[TERRAIN]", NULL, read_text, &land->path,
              "PNG, JPEG, PGM, GeoTIFF or ESRI ASCII (default: the built-in valley)");
    flags_add(flags, "--cell-size", "M", read_positive, &land->terrain_options.cell_size,
              "metres a cell, for a file that does not say (default: 1)");
    flags_add(flags, "--height-range", "BLACK,WHITE", read_height_range, &land->terrain_options,
              "an image's heights in metres (default: 0 to 15% of its longer side)");
    flags_add(flags, "--no-smooth", NULL, read_switch_off, &land->terrain_options.smooth,
              "keep the terraces of an 8-bit image");
}

void land_add_flags(cli_land *land, flag_set *flags) {
    land_add_terrain_flags(land, flags);
    flags_add(flags, "--water-level", "Z", read_number, &land->maps_options.water_level,
              "the height of a sea, in metres (default: none)");
    flags_add(flags, "--lake-depth", "D|off", read_lake_depth, &land->maps_options.lake_depth,
              "closed hollows deeper than D metres are lakes (default: 2)");
    flags_add(flags, "--river-area", "M2|off", read_river_area, &land->maps_options.river_area,
              "rivers start where M2 m² drain (default: 12500 for each metre of cell size)");
}

bool land_load_terrain(cli_land *land, invocation *call) {
    const weald_terrain_options *options = &land->terrain_options;
    if (land->path) {
        land->terrain = weald_terrain_load(land->path, options, &call->context, &call->error);
    } else {
        if (!isnan(options->cell_size) || !isnan(options->white)) {
            weald_note(&call->context,
                       "--cell-size and --height-range do not change the built-in valley");
        }
        land->terrain = weald_terrain_builtin(&call->context, &call->error);
    }
    return land->terrain != NULL;
}

bool land_load(cli_land *land, invocation *call) {
    if (!land_load_terrain(land, call)) {
        return false;
    }
    land->maps =
        weald_maps_compute(land->terrain, &land->maps_options, &call->context, &call->error);
    return land->maps != NULL;
}

void land_free(cli_land *land) {
    weald_maps_free(land->maps);
    weald_terrain_free(land->terrain);
    land->maps = NULL;
    land->terrain = NULL;
}
