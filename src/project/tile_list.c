#include "project/tile_list.h"

#include <string.h>

static const char SEPARATOR[] = " | ";

enum { LONGEST_LIST = 4000 }; /* Bytes, which leaves room for quotes. */

const char *weald_scene_add_terrain_file(weald_scene *scene, const char *path) {
    if (!scene->terrain.text[0]) {
        scene->terrain = weald_path_format("%s", path);
        return path[0] ? NULL : "a name";
    }
    if (weald_has_extension(scene->terrain.text, ".weald") || weald_has_extension(path, ".weald")) {
        return "one scene alone, or the tiles of one terrain";
    }
    weald_path name = weald_path_from(scene->terrain.text, path);
    const char *tiles = scene->tiles.text;
    if (!path[0] || strpbrk(name.text, "|\r\n")) {
        return "a tile's name, with no | or line break in it";
    }
    if (strlen(tiles) + strlen(SEPARATOR) + strlen(name.text) > LONGEST_LIST) {
        return "tiles whose names fit in 4000 bytes; list more in a VRT, with gdalbuildvrt";
    }
    scene->tiles = weald_path_format("%s%s%s", tiles, tiles[0] ? SEPARATOR : "", name.text);
    return NULL;
}

/* Moves `*rest` past the name. Empty at the end of the list. */
static weald_path next_name(const char **rest) {
    const char *start = *rest + strspn(*rest, " \t|");
    size_t length = strcspn(start, "|");
    *rest = start + length;
    while (length > 0 && strchr(" \t", start[length - 1])) {
        length--;
    }
    return weald_path_format("%.*s", (int)length, start);
}

weald_terrain *weald_scene_load_files(const weald_scene *scene, const weald_context *context,
                                      weald_error *error) {
    int most = 2;
    for (const char *at = scene->tiles.text; *at; at++) {
        most += *at == '|';
    }
    weald_path *paths = weald_allocate(most, sizeof *paths, error);
    const char **names = weald_allocate(most, sizeof *names, error);
    weald_terrain *terrain = NULL;
    if (paths && names) {
        int count = 1;
        names[0] = scene->terrain.text;
        const char *rest = scene->tiles.text;
        for (weald_path name; (name = next_name(&rest)).text[0]; count++) {
            paths[count] = weald_path_named_in(scene->terrain.text, name.text);
            names[count] = paths[count].text;
        }
        terrain = weald_terrain_load_tiles(names, count, &scene->terrain_options, context, error);
    }
    free(paths);
    free(names);
    return terrain;
}
