/* weald maps: every map of a terrain, and each species' density, as pictures or GeoTIFFs. */
#include "cli/inputs.h"
#include "core/file.h"

#include <ctype.h>
#include <string.h>

static const char *const FORMATS[] = {[WEALD_MAP_FORMAT_PNG] = "png",
                                      [WEALD_MAP_FORMAT_TIF] = "tif",
                                      [WEALD_MAP_FORMAT_PNG16] = "png16"};

static const char *read_format(const char *text, void *target) {
    int format = read_word(text, FORMATS, WEALD_COUNT(FORMATS));
    *(weald_map_format *)target = format < 0 ? WEALD_MAP_FORMAT_PNG : format;
    return format < 0 ? "png, tif or png16" : NULL;
}

typedef struct {
    const forest_args *forest;
    cli_inputs inputs;
} input_guard;

static bool spares_inputs(void *user, const char *path, weald_error *error) {
    input_guard *guard = user;
    return inputs_are_spared(&guard->inputs, guard->forest, path, error);
}

static bool print_as_json(const weald_map_files *files, bool is_grey, weald_error *error) {
    cJSON *result = cJSON_CreateObject();
    cJSON *list = cJSON_AddArrayToObject(result, "maps");
    const weald_map_file *map;
    for (int i = 0; list && (map = weald_map_files_at(files, i)); i++) {
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddStringToObject(entry, "name", map->name);
        cJSON_AddStringToObject(entry, "file", map->path);
        cJSON_AddStringToObject(entry, "unit", map->unit);
        cJSON_AddNumberToObject(entry, "min", map->min);
        cJSON_AddNumberToObject(entry, "max", map->max);
        if (is_grey) {
            cJSON_AddNumberToObject(entry, "black", map->black);
            cJSON_AddNumberToObject(entry, "white", map->white);
        }
        cJSON_AddItemToArray(list, entry);
    }
    return print_json(result, error);
}

static bool print_as_text(const weald_map_files *files, bool is_grey) {
    const weald_map_file *map;
    int width = 0;
    for (int i = 0; (map = weald_map_files_at(files, i)); i++) {
        width = weald_max(width, (int)strlen(map->path));
    }
    for (int i = 0; (map = weald_map_files_at(files, i)); i++) {
        printf("%-*s  %.5g to %.5g%s%s", width, map->path, map->min, map->max,
               isalpha((unsigned char)map->unit[0]) ? " " : "", map->unit);
        if (is_grey) {
            printf("; black is %.7g, white %.7g", map->black, map->white);
        }
        putchar('\n');
    }
    return true;
}

static bool write_maps(const forest_args *forest, const char *folder, weald_map_format format,
                       invocation *call) {
    input_guard guard = {.forest = forest};
    weald_map_export_options options = weald_map_export_defaults();
    options.format = format;
    options.may_write = spares_inputs;
    options.user = &guard;
    weald_map_files *files =
        weald_export_maps(forest->forest, folder, &options, &call->context, &call->error);
    bool is_grey = format == WEALD_MAP_FORMAT_PNG16;
    bool done = files && (call->json ? print_as_json(files, is_grey, &call->error)
                                     : print_as_text(files, is_grey));
    weald_map_files_free(files);
    free(guard.inputs.items);
    return done;
}

static exit_status run(invocation *call) {
    forest_args forest;
    const char *folder = NULL;
    weald_map_format format = WEALD_MAP_FORMAT_PNG;
    forest_args_add_flags(&forest, &call->flags);
    flags_add(&call->flags, "-o", "DIR", read_text, &folder,
              "the folder to write to; made if it is missing");
    flags_add(&call->flags, "--format", "FORMAT", read_format, &format,
              "png (coloured, with legends; default), tif (float32) or png16 (grey masks)");
    call_parse(call);
    if (!folder) {
        return call_wrong(call, "missing -o DIR: the folder to write the maps to");
    }
    if (isfinite(forest.region.x0)) {
        weald_note(&call->context, "--region picks trees; the maps cover the whole terrain");
    }
    bool done = weald_output_check_folder(folder, &call->error) &&
                forest_args_load(&forest, call) && write_maps(&forest, folder, format, call);
    forest_args_free(&forest);
    return status_of(done);
}

const cli_command maps_command = {"maps", "Write a terrain's slope, water, light and density maps.",
                                  "weald maps --species alpine -o maps", run};
