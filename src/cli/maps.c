/* weald maps: every map of a terrain, and each species' density, as pictures or GeoTIFFs. */
#include "cli/inputs.h"
#include "core/parallel.h"
#include "export/grey_png.h"
#include "figures/map_picture.h"
#include "forest/density.h"
#include "forest/forest.h"
#include "gis/geotiff.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef enum { FORMAT_PNG, FORMAT_TIF, FORMAT_PNG16 } map_format;

static const char *const FORMATS[] = {
    [FORMAT_PNG] = "png", [FORMAT_TIF] = "tif", [FORMAT_PNG16] = "png16"};

static const char TASK[] = "writing maps";

/* Height says little without relief; a little helps to place a density. */
static const float HEIGHT_SHADING = 0.8F;
static const float DENSITY_SHADING = 0.35F;

static const char *const TITLES[WEALD_MAP_COUNT] = {
    [WEALD_MAP_ELEVATION] = "Elevation, in metres",
    [WEALD_MAP_FILLED] = "Elevation with hollows filled, in metres",
    [WEALD_MAP_SLOPE] = "Slope, in degrees",
    [WEALD_MAP_DRAINAGE] = "Drainage: upslope area, in m²",
    [WEALD_MAP_HUMIDITY] = "Humidity: the wetness index",
    [WEALD_MAP_STREAM_POWER] = "Stream power: √area × slope",
    [WEALD_MAP_ACCESSIBILITY] = "Accessibility: the sky-view factor",
};

enum { LONGEST_NAME = 120 }; /* Bytes. */

typedef struct {
    char name[LONGEST_NAME + 16];
    const char *unit;
    weald_grid_range range;
    weald_grey_range greys; /* In png16. */
} written_map;

typedef struct {
    invocation *call;
    forest_args forest;
    weald_densities densities;
    const char *folder;
    map_format format;
    written_map written[WEALD_MAP_COUNT + WEALD_SPECIES_LIMIT]; /* Maps, then densities. */
    int count;
} maps_job;

static const char *read_format(const char *text, void *target) {
    int format = read_word(text, FORMATS, WEALD_COUNT(FORMATS));
    *(map_format *)target = format < 0 ? FORMAT_PNG : format;
    return format < 0 ? "png, tif or png16" : NULL;
}

static weald_path path_of(const maps_job *job, const written_map *map) {
    bool has_slash = job->folder[strlen(job->folder) - 1] == '/';
    return weald_path_format("%s%s%s.%s", job->folder, has_slash ? "" : "/", map->name,
                             job->format == FORMAT_TIF ? "tif" : "png");
}

static bool name_is_taken(const maps_job *job, const char *name) {
    for (int i = 0; i < job->count; i++) {
        if (strcasecmp(job->written[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

/* Keeps letters of any script, digits and hyphens, so that no species' name can steer a file out of
 * the folder. Names that end up alike are numbered. */
static void choose_name(const maps_job *job, const char *wanted, written_map *map) {
    size_t length = strnlen(wanted, LONGEST_NAME);
    while ((wanted[length] & 0xc0) == 0x80) { /* Not in the middle of a character. */
        length--;
    }
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)wanted[i];
        map->name[i] = isalnum(byte) || byte == '-' || byte >= 0x80 ? wanted[i] : '_';
    }
    for (int number = 2; name_is_taken(job, map->name); number++) {
        snprintf(map->name + length, sizeof map->name - length, "_%d", number);
    }
}

static void add_map(maps_job *job, const char *name, const char *unit) {
    written_map map = {.unit = unit, .range = {NAN, NAN, 0}, .greys = {0, 1}};
    choose_name(job, name, &map);
    job->written[job->count++] = map;
}

static void list_maps(maps_job *job) {
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        add_map(job, weald_map_name(map), weald_map_unit(map));
        if (job->format == FORMAT_PNG16) {
            job->written[map].greys = weald_grey_range_of(job->forest.terrain.maps, map);
        }
    }
    for (int species = 0; species < weald_table_count(job->forest.table); species++) {
        const char *name = weald_table_name(job->forest.table, species);
        add_map(job, weald_format("density_%s", name).text, "");
    }
}

typedef struct {
    const maps_job *job;
    int index;
    weald_grid_range range;
} map_reader;

static void read_row(void *user, int row, float *values) {
    map_reader *reader = user;
    const weald_grid *grids = reader->job->forest.terrain.maps->grids;
    if (reader->index < WEALD_MAP_COUNT) {
        memcpy(values, weald_grid_at(&grids[reader->index], 0, row),
               grids->columns * sizeof(float));
    } else {
        weald_densities_row(&reader->job->densities, reader->index - WEALD_MAP_COUNT, row, values);
    }
    weald_range_add(&reader->range, values, grids->columns);
}

/* The densities take longest, so they go first. */
static bool write_raster(void *user, size_t turn, int worker, weald_error *error) {
    (void)worker;
    maps_job *job = user;
    int index = job->count - 1 - (int)turn;
    written_map *map = &job->written[index];
    map_reader reader = {job, index, map->range};
    const weald_terrain *terrain = job->forest.terrain.terrain;
    weald_raster_output raster = {.columns = terrain->heights.columns,
                                  .rows = terrain->heights.rows,
                                  .place = weald_terrain_place(terrain),
                                  .unit = map->unit,
                                  .read_row = read_row,
                                  .user = &reader};
    bool written = job->format == FORMAT_TIF
                       ? weald_geotiff_write(&raster, path_of(job, map).text, error)
                       : weald_grey_png_write(&raster, map->greys, path_of(job, map).text, error);
    map->range = reader.range;
    return written;
}

static bool draw(maps_job *job, int index, const char *title, const weald_overlay *overlay) {
    written_map *map = &job->written[index];
    weald_error *error = &job->call->error;
    weald_context one_bar = job->call->context;
    one_bar.progress = NULL;
    one_bar.note = index == 0 ? one_bar.note : NULL; /* Each picture would repeat them. */
    map->range = weald_grid_measure(overlay->grid);
    return weald_map_picture_write(job->forest.terrain.maps, overlay, title, path_of(job, map).text,
                                   &one_bar, error) &&
           weald_progress(&job->call->context, TASK, (index + 1.0) / job->count, error);
}

static bool draw_terrain_maps(maps_job *job) {
    const weald_maps *maps = job->forest.terrain.maps;
    bool going = true;
    for (int map = 0; going && map < WEALD_MAP_COUNT; map++) {
        bool is_height = map == WEALD_MAP_ELEVATION || map == WEALD_MAP_FILLED;
        weald_overlay overlay = {weald_maps_grid(maps, map), weald_map_scale(maps, map),
                                 is_height ? HEIGHT_SHADING : 0, map == WEALD_MAP_ELEVATION};
        going = draw(job, map, TITLES[map], &overlay);
    }
    return going;
}

static bool draw_densities(maps_job *job) {
    invocation *call = job->call;
    weald_grid density;
    weald_overlay overlay = {&density, weald_density_scale(), DENSITY_SHADING, true};
    bool going = true;
    for (int species = 0; going && species < weald_table_count(job->forest.table); species++) {
        const char *name = weald_table_name(job->forest.table, species);
        going = weald_forest_density(job->forest.forest, species, &density, &call->context,
                                     &call->error) &&
                draw(job, WEALD_MAP_COUNT + species,
                     weald_format("Density of %s: its chance to survive", name).text, &overlay);
        weald_grid_free(&density);
    }
    return going;
}

/* All of them before the first is written, so that no folder is left half old and half new. */
static bool check_paths(const maps_job *job, weald_error *error) {
    cli_inputs inputs = {0};
    bool are_free = true;
    for (int i = 0; are_free && i < job->count; i++) {
        weald_path path = path_of(job, &job->written[i]);
        are_free = inputs_are_spared(&inputs, &job->forest, path.text, error) &&
                   weald_output_check(path.text, error);
    }
    free(inputs.items);
    return are_free;
}

static bool write_maps(maps_job *job) {
    invocation *call = job->call;
    list_maps(job);
    if (!check_paths(job, &call->error)) {
        return false;
    }
    if (job->format == FORMAT_PNG) {
        return draw_terrain_maps(job) && draw_densities(job);
    }
    bool written =
        weald_densities_create(&job->densities, job->forest.forest, &call->context, &call->error) &&
        weald_parallel_for(TASK, job->count, write_raster, job, &call->context, &call->error);
    weald_densities_free(&job->densities);
    return written;
}

static bool print_as_json(const maps_job *job) {
    cJSON *result = cJSON_CreateObject();
    cJSON *list = cJSON_AddArrayToObject(result, "maps");
    for (const written_map *map = job->written; list && map < job->written + job->count; map++) {
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddStringToObject(entry, "name", map->name);
        cJSON_AddStringToObject(entry, "file", path_of(job, map).text);
        cJSON_AddStringToObject(entry, "unit", map->unit);
        cJSON_AddNumberToObject(entry, "min", map->range.least);
        cJSON_AddNumberToObject(entry, "max", map->range.greatest);
        if (job->format == FORMAT_PNG16) {
            cJSON_AddNumberToObject(entry, "black", map->greys.black);
            cJSON_AddNumberToObject(entry, "white", map->greys.white);
        }
        cJSON_AddItemToArray(list, entry);
    }
    return print_json(result, &job->call->error);
}

static bool report(const maps_job *job) {
    if (job->call->json) {
        return print_as_json(job);
    }
    int width = 0;
    for (int i = 0; i < job->count; i++) {
        width = weald_max(width, (int)strlen(path_of(job, &job->written[i]).text));
    }
    for (const written_map *map = job->written; map < job->written + job->count; map++) {
        printf("%-*s  %.5g to %.5g%s%s", width, path_of(job, map).text, map->range.least,
               map->range.greatest, isalpha((unsigned char)map->unit[0]) ? " " : "", map->unit);
        if (job->format == FORMAT_PNG16) {
            printf("; black is %.7g, white %.7g", map->greys.black, map->greys.white);
        }
        putchar('\n');
    }
    return true;
}

static exit_status run(invocation *call) {
    maps_job job = {.call = call};
    forest_args_add_flags(&job.forest, &call->flags);
    flags_add(&call->flags, "-o", "DIR", read_text, &job.folder,
              "the folder to write to; made if it is missing");
    flags_add(&call->flags, "--format", "FORMAT", read_format, &job.format,
              "png (coloured, with legends; default), tif (float32) or png16 (grey masks)");
    call_parse(call);
    if (!job.folder) {
        return call_wrong(call, "missing -o DIR: the folder to write the maps to");
    }
    if (isfinite(job.forest.region.x0)) {
        weald_note(&call->context, "--region picks trees; the maps cover the whole terrain");
    }
    bool done = weald_output_check_folder(job.folder, &call->error) &&
                forest_args_load(&job.forest, call) &&
                weald_folder_make(job.folder, &call->error) && write_maps(&job) && report(&job);
    forest_args_free(&job.forest);
    return status_of(done);
}

const cli_command maps_command = {"maps", "Write a terrain's slope, water, light and density maps.",
                                  "weald maps --species alpine -o maps", run};
