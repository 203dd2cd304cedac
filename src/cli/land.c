/* The flags of terrain and water, and loading what they ask for. */
#include "cli/land.h"

#include "project/settings.h"
#include "project/tile_list.h"

#include <assert.h>
#include <string.h>

void land_add_setting(cli_land *land, flag_set *flags, const char *name, const char *value,
                      const char *help) {
    weald_path key = weald_path_format("%s", name + strlen("--"));
    for (char *dash = key.text; (dash = strchr(dash, '-'));) {
        *dash = '_';
    }
    const weald_setting *setting = weald_setting_find(key.text);
    assert(setting);
    flags_add(flags, name, value, setting->read, &land->scene, help);
}

static const char *read_operand(const char *text, void *target) {
    cli_land *land = target;
    land->operand = land->operand ? land->operand : text;
    return weald_scene_add_terrain_file(&land->scene, text);
}

void land_add_terrain_flags(cli_land *land, flag_set *flags) {
    *land = (cli_land){.scene = weald_scene_defaults()};
    flags_add(flags, "[TERRAIN...]", NULL, read_operand, land,
              "a heightmap, its tiles, or a .weald scene (default: the built-in valley)");
    land_add_setting(land, flags, "--cell-size", "M",
                     "metres a cell, for a file that does not say (default: 1)");
    land_add_setting(land, flags, "--height-range", "BLACK,WHITE",
                     "an image's heights in metres (default: 0 to 15% of its longer side)");
    flags_add(flags, "--no-smooth", NULL, read_switch_off, &land->scene.terrain_options.smooth,
              "keep the terraces of an 8-bit image");
    land_add_setting(land, flags, "--encoding", "NAME",
                     "heights in colours: grey, terrain-rgb, terrarium or gsi (default: auto)");
    land_add_setting(land, flags, "--no-data", "VALUE",
                     "cells that the file stores as VALUE are missing");
    land_add_setting(land, flags, "--raw-size", "WxH",
                     "a RAW file's columns and rows (default: a square)");
    land_add_setting(land, flags, "--raw-depth", "8|16|32",
                     "its bits a cell; 32 are a float (default: auto)");
    land_add_setting(land, flags, "--byte-order", "little|big", "its byte order (default: auto)");
    land_add_setting(land, flags, "--crop", "X0,Y0,X1,Y1",
                     "keep only this ground; metres from the south-west corner");
    land_add_setting(land, flags, "--resample", "M", "change the cells to this many metres");
}

void land_add_flags(cli_land *land, flag_set *flags) {
    land_add_terrain_flags(land, flags);
    land_add_setting(land, flags, "--water-level", "Z",
                     "the height of a sea, in metres (default: none)");
    land_add_setting(land, flags, "--lake-depth", "D|off",
                     "closed hollows deeper than D metres are lakes (default: 2)");
    land_add_setting(land, flags, "--river-area", "M2|off",
                     "rivers start where M2 m² drain (default: 12500 for each metre of cell size)");
}

static const char *read_nothing(const char *text, void *target) {
    (void)text, (void)target;
    return NULL;
}

/* Flags outrank the file, so those that aim at the scene are read again on top of it. */
static bool apply_flags(weald_scene *scene, invocation *call) {
    flag_set again = call->flags;
    for (flag *entry = again.items; entry < again.items + again.count; entry++) {
        if ((uintptr_t)entry->target - (uintptr_t)scene >= sizeof *scene) {
            entry->read = read_nothing;
        }
    }
    return flags_parse(&again, call->arguments, &call->error);
}

bool land_read_scene(cli_land *land, invocation *call) {
    if (!land->operand || !weald_has_extension(land->operand, ".weald")) {
        land->scene.code_page = call->context.code_page;
        return true;
    }
    if (!weald_scene_load(&land->scene, land->operand, &call->context, &call->error)) {
        return false;
    }
    call->context = weald_scene_context(&land->scene, &call->context);
    return apply_flags(&land->scene, call);
}

bool land_load_terrain(cli_land *land, invocation *call) {
    land->terrain = weald_scene_terrain(&land->scene, &call->context, &call->error);
    return land->terrain != NULL;
}

bool land_load(cli_land *land, invocation *call) {
    if (!land_load_terrain(land, call)) {
        return false;
    }
    land->maps =
        weald_maps_compute(land->terrain, &land->scene.maps_options, &call->context, &call->error);
    return land->maps != NULL;
}

void land_free(cli_land *land) {
    weald_maps_free(land->maps);
    weald_terrain_free(land->terrain);
    weald_scene_free(&land->scene);
    land->maps = NULL;
    land->terrain = NULL;
}
