#include "fuzz/parsers.h"

#include "core/memory.h"
#include "core/text.h"
#include "project/scene.h"
#include "species/growth_profile.h"
#include "terrain/formats/ascii_grid.h"
#include "terrain/formats/netcdf_check.h"
#include "terrain/formats/vrt.h"
#include "terrain/formats/xyz_lattice.h"
#include "tree/grow.h"

static const weald_context SILENT = {.threads = 1};
static const size_t LARGEST_TEXT = 1 << 20; /* Bytes. */

static bool read_terrain(const char *path, weald_error *error) {
    weald_terrain_options options = weald_terrain_defaults();
    options.smooth = false;
    weald_terrain *terrain = weald_terrain_load(path, &options, &SILENT, error);
    bool read = terrain != NULL;
    weald_terrain_free(terrain);
    return read;
}

/* These two stop before GDAL, which is not ours to fuzz. */
static bool check_ascii_grid(const char *path, weald_error *error) {
    char *text = weald_text_read(path, LARGEST_TEXT, &SILENT, error);
    bool read = text && weald_check_ascii_grid(text, error);
    free(text);
    return read;
}

static bool grid_xyz(const char *path, weald_error *error) {
    char *text = weald_text_read(path, LARGEST_TEXT, &SILENT, error);
    weald_xyz_points points = {0};
    weald_lattice lattice = {0};
    bool lacks_last;
    bool read = text && weald_parse_xyz(text, &points, &lacks_last, error) &&
                weald_grid_points(&points, &lattice, error);
    weald_grid_free(&lattice.heights);
    free(points.items);
    free(text);
    return read;
}

#if WEALD_GDAL
/* It opens none of the files that it names. */
static bool parse_vrt(const char *path, weald_error *error) {
    char *text = weald_text_read(path, LARGEST_TEXT, &SILENT, error);
    weald_mosaic mosaic = {0};
    bool read = text && weald_parse_vrt(text, path, &mosaic, error);
    weald_mosaic_free(&mosaic);
    free(text);
    return read;
}
#endif

static bool read_table(const char *path, weald_error *error) {
    weald_table *table = weald_table_load(path, &SILENT, error);
    bool read = table != NULL;
    weald_table_free(table);
    return read;
}

static bool read_profile(const char *path, weald_error *error) {
    weald_growth_profile profile;
    return weald_growth_profile_load(weald_path_leaf(path), path, &profile, &SILENT, error);
}

/* A few steps run the rules' expressions too. */
static bool read_model(const char *path, weald_error *error) {
    weald_grow_options options = weald_grow_defaults();
    options.steps = 2;
    weald_model *model = weald_model_load(path, &SILENT, error);
    char *word = model ? weald_grow_word(model, &options, error) : NULL;
    bool read = word != NULL;
    free(word);
    weald_model_free(model);
    return read;
}

static bool read_scene(const char *path, weald_error *error) {
    weald_scene scene = weald_scene_defaults();
    bool read = weald_scene_read(&scene, path, &SILENT, error);
    weald_scene_clear(&scene);
    return read;
}

static const fuzz_parser PARSERS[] = {
    {"pgm", ".pgm", read_terrain},
    {"raw", ".raw", read_terrain},
    {"image", ".png", read_terrain},
    {"ascii_grid", ".asc", check_ascii_grid},
    {"xyz", ".xyz", grid_xyz},
    {"table", ".csv", read_table},
    {"profile", ".growth", read_profile},
    {"model", ".lsys", read_model},
    {"scene", ".weald", read_scene},
    {"netcdf", ".nc", weald_check_netcdf_length},
    {"terragen", ".ter", read_terrain},
#if WEALD_GDAL
    {"vrt", ".vrt", parse_vrt},
#endif
};

const fuzz_parser *fuzz_parser_at(int index) {
    return index < WEALD_COUNT(PARSERS) ? &PARSERS[index] : NULL;
}
