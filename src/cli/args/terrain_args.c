/* The flags of terrain and water, and loading what they ask for. */
#include "cli/args/terrain_args.h"

#include "project/settings.h"
#include "project/tile_list.h"

#include <assert.h>
#include <string.h>

void terrain_args_add_setting(terrain_args *terrain, flag_set *flags, const char *name,
                              const char *value, const char *help) {
    weald_string key = weald_format("%s", name + strlen("--"));
    for (char *dash = key.text; (dash = strchr(dash, '-'));) {
        *dash = '_';
    }
    const weald_setting *setting = weald_setting_find(key.text);
    assert(setting);
    flags_add(flags, name, value, setting->read, &terrain->scene, help);
}

static const char *read_operand(const char *text, void *target) {
    terrain_args *terrain = target;
    terrain->operand = terrain->operand ? terrain->operand : text;
    return weald_scene_add_terrain_file(&terrain->scene, text);
}

void terrain_args_add_terrain_flags(terrain_args *terrain, flag_set *flags) {
    *terrain = (terrain_args){.scene = weald_scene_defaults()};
    flags_add(flags, "[TERRAIN...]", NULL, read_operand, terrain,
              "a heightmap, its tiles, or a .weald scene (default: the built-in valley)");
    terrain_args_add_setting(terrain, flags, "--cell-size", "M",
                             "metres a cell, for a file that does not say (default: 1)");
    terrain_args_add_setting(terrain, flags, "--height-range", "BLACK,WHITE",
                             "an image's heights in metres (default: 0 to 15% of its longer side)");
    flags_add(flags, "--no-smooth", NULL, read_switch_off, &terrain->scene.terrain_options.smooth,
              "keep the terraces of an 8-bit image");
    terrain_args_add_setting(
        terrain, flags, "--encoding", "NAME",
        "heights in colours: grey, terrain-rgb, terrarium or gsi (default: auto)");
    terrain_args_add_setting(terrain, flags, "--no-data", "VALUE",
                             "cells that the file stores as VALUE are missing");
    terrain_args_add_setting(terrain, flags, "--raw-size", "WxH",
                             "a RAW file's columns and rows (default: a square)");
    terrain_args_add_setting(terrain, flags, "--raw-depth", "8|16|32",
                             "its bits a cell; 32 are a float (default: auto)");
    terrain_args_add_setting(terrain, flags, "--byte-order", "little|big",
                             "its byte order (default: auto)");
    terrain_args_add_setting(terrain, flags, "--crop", "X0,Y0,X1,Y1",
                             "keep only this ground; metres from the south-west corner");
    terrain_args_add_setting(terrain, flags, "--resample", "M",
                             "change the cells to this many metres");
}

void terrain_args_add_flags(terrain_args *terrain, flag_set *flags) {
    terrain_args_add_terrain_flags(terrain, flags);
    terrain_args_add_setting(terrain, flags, "--water-level", "Z",
                             "the height of a sea, in metres (default: none)");
    terrain_args_add_setting(terrain, flags, "--lake-depth", "D|off",
                             "closed hollows deeper than D metres are lakes (default: 2)");
    terrain_args_add_setting(
        terrain, flags, "--river-area", "M2|off",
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

bool terrain_args_read_scene(terrain_args *terrain, invocation *call) {
    if (!terrain->operand || !weald_has_extension(terrain->operand, ".weald")) {
        terrain->scene.code_page = call->context.code_page;
        return true;
    }
    if (!weald_scene_read(&terrain->scene, terrain->operand, &call->context, &call->error)) {
        return false;
    }
    call->context = weald_scene_context(&terrain->scene, &call->context);
    return apply_flags(&terrain->scene, call);
}

bool terrain_args_load_terrain(terrain_args *terrain, invocation *call) {
    terrain->terrain = weald_scene_terrain(&terrain->scene, &call->context, &call->error);
    return terrain->terrain != NULL;
}

bool terrain_args_load(terrain_args *terrain, invocation *call) {
    if (!terrain_args_load_terrain(terrain, call)) {
        return false;
    }
    terrain->maps = weald_maps_compute(terrain->terrain, &terrain->scene.maps_options,
                                       &call->context, &call->error);
    return terrain->maps != NULL;
}

void terrain_args_free(terrain_args *terrain) {
    weald_maps_free(terrain->maps);
    weald_terrain_free(terrain->terrain);
    weald_scene_clear(&terrain->scene);
    terrain->maps = NULL;
    terrain->terrain = NULL;
}
