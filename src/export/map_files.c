/* Every map of a terrain, and each species' density, as pictures or GeoTIFFs. */
#include "core/chars.h"
#include "core/parallel.h"
#include "export/grey_png.h"
#include "figures/map_picture.h"
#include "forest/density.h"
#include "forest/forest.h"
#include "gis/geotiff.h"

#include <ctype.h>
#include <string.h>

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
    weald_map_file file; /* Points into what follows. */
    char name[LONGEST_NAME + 16];
    weald_path path;
    weald_grey_range greys; /* In png16. */
} written_map;

struct weald_map_files {
    written_map maps[WEALD_MAP_COUNT + WEALD_SPECIES_LIMIT]; /* Maps, then densities. */
    int count;
};

typedef struct {
    const weald_forest *forest;
    const weald_maps *maps;
    const weald_table *table;
    const char *folder;
    const weald_map_export_options *options;
    const weald_context *context;
    weald_densities densities;
    weald_map_files *files;
} maps_job;

static bool name_is_taken(const maps_job *job, const char *name) {
    for (int i = 0; i < job->files->count; i++) {
        if (weald_caseless_equal(job->files->maps[i].name, name)) {
            return true;
        }
    }
    return false;
}

/* Keeps letters of any script, digits and hyphens, so that no species' name can steer a file out of
 * the folder. Names that end up alike are numbered. */
static void choose_name(const maps_job *job, const char *wanted, written_map *map) {
    size_t length = weald_length_within(wanted, LONGEST_NAME);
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

static void add_map(maps_job *job, const char *name, const char *unit, weald_grey_range greys) {
    written_map *map = &job->files->maps[job->files->count];
    choose_name(job, name, map);
    bool has_slash = job->folder[strlen(job->folder) - 1] == '/';
    map->path = weald_path_format("%s%s%s.%s", job->folder, has_slash ? "" : "/", map->name,
                                  job->options->format == WEALD_MAP_FORMAT_TIF ? "tif" : "png");
    map->greys = greys;
    map->file =
        (weald_map_file){map->name, map->path.text, unit, NAN, NAN, greys.black, greys.white};
    job->files->count++;
}

static void list_maps(maps_job *job) {
    const weald_grey_range shares = {0, 1};
    bool is_grey = job->options->format == WEALD_MAP_FORMAT_PNG16;
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        add_map(job, weald_map_name(map), weald_map_unit(map),
                is_grey ? weald_grey_range_of(job->maps, map) : shares);
    }
    for (int species = 0; species < weald_table_count(job->table); species++) {
        const char *name = weald_table_name(job->table, species);
        add_map(job, weald_format("density_%s", name).text, "", shares);
    }
}

static void set_range(written_map *map, weald_grid_range range) {
    map->file.min = range.least;
    map->file.max = range.greatest;
}

typedef struct {
    const maps_job *job;
    int index;
    weald_grid_range range;
} map_reader;

static void read_row(void *user, int row, float *values) {
    map_reader *reader = user;
    const weald_grid *grids = reader->job->maps->grids;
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
    int index = job->files->count - 1 - (int)turn;
    written_map *map = &job->files->maps[index];
    map_reader reader = {job, index, {NAN, NAN, 0}};
    const weald_terrain *terrain = job->maps->terrain;
    weald_raster_output raster = {.columns = terrain->heights.columns,
                                  .rows = terrain->heights.rows,
                                  .place = weald_terrain_place(terrain),
                                  .unit = map->file.unit,
                                  .read_row = read_row,
                                  .user = &reader};
    bool written = job->options->format == WEALD_MAP_FORMAT_TIF
                       ? weald_geotiff_write(&raster, map->path.text, error)
                       : weald_grey_png_write(&raster, map->greys, map->path.text, error);
    set_range(map, reader.range);
    return written;
}

static bool draw(maps_job *job, int index, const char *title, const weald_overlay *overlay,
                 weald_error *error) {
    written_map *map = &job->files->maps[index];
    weald_context one_bar = *job->context;
    one_bar.progress = NULL;
    one_bar.note = index == 0 ? one_bar.note : NULL; /* Each picture would repeat them. */
    set_range(map, weald_grid_measure(overlay->grid));
    return weald_map_picture_write(job->maps, overlay, title, map->path.text, &one_bar, error) &&
           weald_progress(job->context, TASK, (index + 1.0) / job->files->count, error);
}

static bool draw_terrain_maps(maps_job *job, weald_error *error) {
    const weald_maps *maps = job->maps;
    bool going = true;
    for (int map = 0; going && map < WEALD_MAP_COUNT; map++) {
        bool is_height = map == WEALD_MAP_ELEVATION || map == WEALD_MAP_FILLED;
        weald_overlay overlay = {weald_maps_grid(maps, map), weald_map_scale(maps, map),
                                 is_height ? HEIGHT_SHADING : 0, map == WEALD_MAP_ELEVATION};
        going = draw(job, map, TITLES[map], &overlay, error);
    }
    return going;
}

static bool draw_densities(maps_job *job, weald_error *error) {
    weald_grid density;
    weald_overlay overlay = {&density, weald_density_scale(), DENSITY_SHADING, true};
    bool going = true;
    for (int species = 0; going && species < weald_table_count(job->table); species++) {
        const char *name = weald_table_name(job->table, species);
        going =
            weald_forest_density(job->forest, species, &density, job->context, error) &&
            draw(job, WEALD_MAP_COUNT + species,
                 weald_format("Density of %s: its chance to survive", name).text, &overlay, error);
        weald_grid_free(&density);
    }
    return going;
}

/* All of them before the first is written, so that no folder is left half old and half new. */
static bool check_paths(const maps_job *job, weald_error *error) {
    const weald_map_export_options *options = job->options;
    bool are_free = true;
    for (int i = 0; are_free && i < job->files->count; i++) {
        const char *path = job->files->maps[i].path.text;
        are_free = (!options->may_write || options->may_write(options->user, path, error)) &&
                   weald_output_check(path, error);
    }
    return are_free;
}

static bool write_maps(maps_job *job, weald_error *error) {
    list_maps(job);
    if (!weald_folder_make(job->folder, error) || !check_paths(job, error)) {
        return false;
    }
    if (job->options->format == WEALD_MAP_FORMAT_PNG) {
        return draw_terrain_maps(job, error) && draw_densities(job, error);
    }
    bool written =
        weald_densities_create(&job->densities, job->forest, job->context, error) &&
        weald_parallel_for(TASK, job->files->count, write_raster, job, job->context, error);
    weald_densities_free(&job->densities);
    return written;
}

static bool check_request(const char *folder, weald_map_format format, weald_error *error) {
    if ((unsigned)format > WEALD_MAP_FORMAT_PNG16) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%d is no format of maps", (int)format);
    }
    return *folder || weald_fail(error, WEALD_ERROR_INPUT, "the maps' folder has no name");
}

weald_map_export_options weald_map_export_defaults(void) {
    return (weald_map_export_options){.format = WEALD_MAP_FORMAT_PNG};
}

weald_map_files *weald_export_maps(const weald_forest *forest, const char *folder,
                                   const weald_map_export_options *options,
                                   const weald_context *context, weald_error *error) {
    if (!check_request(folder, options->format, error)) {
        return NULL;
    }
    maps_job job = {.forest = forest,
                    .maps = weald_forest_maps(forest),
                    .table = weald_forest_table(forest),
                    .folder = folder,
                    .options = options,
                    .context = context,
                    .files = weald_allocate(1, sizeof *job.files, error)};
    if (job.files && !write_maps(&job, error)) {
        free(job.files);
        return NULL;
    }
    return job.files;
}

const weald_map_file *weald_map_files_at(const weald_map_files *files, int index) {
    return index >= 0 && index < files->count ? &files->maps[index].file : NULL;
}

void weald_map_files_free(weald_map_files *files) {
    free(files);
}
