/* --by FILE:FIELD: the land divided among the polygons of a vector file. */
#pragma once

#include "cli/command.h"
#include "core/file.h"
#include "gis/polygons.h"

/* The polygons that have one value of the field. */
typedef struct {
    const char *name;
    const weald_area *areas;
    size_t area_count;
} cli_zone;

typedef struct {
    weald_path file; /* Empty without the flag. */
    const char *field;

    WEALD_LIST(cli_zone) zones; /* By name, with numbers first and in their order. */
    weald_polygon_layer layer;
    weald_area *areas;
} zone_args;

void zone_args_add_flags(zone_args *args, flag_set *flags);

/* Without the flag there is one zone, with no name and no areas. Free `args` whether or not this
 * succeeds. */
bool zone_args_load(zone_args *args, const weald_terrain *terrain, invocation *call);
void zone_args_free(zone_args *args);
