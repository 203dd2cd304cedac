/* Chooses a file's format, and checks that what is asked for suits it. */
#include "export/export.h"

#include "export/capacity.h"
#include "export/gltf.h"
#include "export/obj.h"
#include "export/side_files.h"
#include "export/trees_csv.h"
#include "export/trees_gis.h"
#include "export/usda.h"
#include "figures/disk_picture.h"
#include "platform/c_locale.h"
#include "scene/forest_asset.h"
#include "scene/tree_asset.h"

typedef bool plant_writer(const weald_forest *forest, weald_region region, const char *path,
                          weald_plant_counts counts, const weald_context *context,
                          weald_error *error);

static const struct {
    const char *extension;
    plant_writer *write_plants; /* Or else it holds meshes, */
    weald_detail detail;        /* and a forest's trees usually have this. */
} FORMATS[] = {
    [WEALD_FORMAT_CSV] = {".csv", weald_trees_csv_write, 0},
    [WEALD_FORMAT_GPKG] = {".gpkg", weald_geopackage_write, 0},
    [WEALD_FORMAT_GEOJSON] = {".geojson", weald_geojson_write, 0},
    [WEALD_FORMAT_PNG] = {".png", weald_disk_picture_write, 0},
    [WEALD_FORMAT_GLB] = {".glb", NULL, WEALD_DETAIL_MEDIUM},
    [WEALD_FORMAT_USDA] = {".usda", NULL, WEALD_DETAIL_MEDIUM},
    [WEALD_FORMAT_OBJ] = {".obj", NULL, WEALD_DETAIL_COARSE},
};

weald_export_format weald_format_of(const char *path) {
    for (int format = WEALD_FORMAT_CSV; format < WEALD_COUNT(FORMATS); format++) {
        if (weald_has_extension(path, FORMATS[format].extension)) {
            return format;
        }
    }
    return WEALD_FORMAT_UNKNOWN;
}

weald_export_options weald_export_defaults(void) {
    return (weald_export_options){.tolerance = NAN,
                                  .variants = 4,
                                  .instancing = true,
                                  .with_terrain = true,
                                  .height = NAN,
                                  .wind_speed = NAN};
}

bool weald_export_check(const char *path, weald_error *error) {
    return weald_output_check(path, error) && weald_side_files_check(path, error);
}

static bool check_options(const weald_export_options *options, const char *path,
                          weald_error *error) {
    const struct {
        const char *name;
        double value, least, greatest; /* NaN passes. */
    } ranges[] = {{"tolerance", options->tolerance, 0, 1},
                  {"variants", options->variants, 1, WEALD_MOST_VARIANTS},
                  {"height", options->height, 0.001, 1000},
                  {"wind_speed", options->wind_speed, 0, 100}};
    for (int i = 0; i < WEALD_COUNT(ranges); i++) {
        if (ranges[i].value < ranges[i].least || ranges[i].value > ranges[i].greatest) {
            return weald_fail(error, WEALD_ERROR_INPUT, "%s: the option %s is %g; make it %g to %g",
                              path, ranges[i].name, ranges[i].value, ranges[i].least,
                              ranges[i].greatest);
        }
    }
    return true;
}

/* Each keeps a file under 2 GiB, past which many readers fail, and its JSON under 512 MiB. */
static weald_capacity capacity_of(weald_export_format format, const weald_export_options *options) {
    const double merged = 8e6, coarsest_tree = 100, finest_tree = 1e5; /* Triangles. */
    if (format == WEALD_FORMAT_OBJ) {
        double budget = (double)weald_mesh_budget(options->tolerance);
        return (weald_capacity){(size_t)(merged / fmin(fmax(budget, coarsest_tree), finest_tree)),
                                "an .obj file", "or raise --tolerance, or write a .glb"};
    }
    if (format == WEALD_FORMAT_USDA) {
        return (weald_capacity){15000000, "a .usda file", "or write a .glb or a .csv"};
    }
    return options->instancing ? (weald_capacity){40000000, "a .glb file", "or write a .csv"}
                               : (weald_capacity){1000000, "a .glb file without instancing",
                                                  "or leave out --no-instancing"};
}

/* No format has a way to say that a mesh is empty. */
static bool check_prototypes(const weald_asset *asset, const char *path, weald_error *error) {
    for (size_t i = 0; i < asset->prototypes.count; i++) {
        const weald_prototype *prototype = &asset->prototypes.items[i];
        bool is_drawn = prototype->levels.count > 0;
        for (size_t level = 0; level < prototype->levels.count; level++) {
            is_drawn &= weald_level_triangle_count(&prototype->levels.items[level]) > 0;
        }
        if (!is_drawn) {
            return weald_fail(error, WEALD_ERROR_INPUT,
                              "%s: the model of %s draws nothing; look at it with weald tree", path,
                              prototype->species ? prototype->species : "the tree");
        }
    }
    return true;
}

bool weald_export_asset(const weald_asset *asset, const char *path, bool instancing,
                        const weald_context *context, weald_error *error) {
    if (!check_prototypes(asset, path, error)) {
        return false;
    }
    weald_export_format format = weald_format_of(path);
    weald_locale *outer = weald_c_locale_enter();
    bool written = format == WEALD_FORMAT_GLB ? weald_gltf_write(asset, instancing, path, error)
                   : format == WEALD_FORMAT_USDA
                       ? weald_usda_write(asset, path, context, error)
                       : weald_obj_write_asset(asset, path, context, error);
    weald_c_locale_leave(outer);
    return written;
}

static bool export_meshes(const weald_forest *forest, weald_region region, const char *path,
                          const weald_export_options *options, const weald_context *context,
                          weald_error *error) {
    weald_capacity capacity = capacity_of(weald_format_of(path), options);
    if (!weald_capacity_check(&capacity, forest, region, context, error)) {
        weald_error_locate(error, "%s", path);
        return false;
    }
    weald_asset asset = {.name = {"Forest"}};
    bool written = weald_forest_asset_build(&asset, forest, region, options, context, error) &&
                   weald_export_asset(&asset, path, options->instancing, context, error);
    weald_asset_free(&asset);
    return written;
}

bool weald_export_forest(const weald_forest *forest, weald_region region, const char *path,
                         const weald_export_options *options, const weald_context *context,
                         weald_error *error) {
    weald_export_format format = weald_format_of(path);
    if (format == WEALD_FORMAT_UNKNOWN) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: it names no format; end it in " WEALD_FOREST_EXTENSIONS, path);
    }
    size_t unwanted[WEALD_SPECIES_LIMIT] = {0};
    weald_dead_wood unwanted_dead = {0};
    weald_export_options settled = *options;
    settled.dead_wood = options->dead_wood ? options->dead_wood : &unwanted_dead;
    settled.counts = options->counts ? options->counts : unwanted;
    settled.tolerance = isnan(options->tolerance)
                            ? weald_mesh_detail(FORMATS[format].detail).tolerance
                            : options->tolerance;
    weald_plant_counts counts = {settled.counts, settled.dead_wood};
    plant_writer *write = FORMATS[format].write_plants;
    return check_options(options, path, error) && weald_region_check(region, error) &&
           weald_export_check(path, error) &&
           (write ? write(forest, region, path, counts, context, error)
                  : export_meshes(forest, region, path, &settled, context, error));
}

bool weald_export_grown(const weald_model *model, const weald_grow_options *growth,
                        const char *path, const weald_export_options *options, weald_error *error) {
    weald_export_format format = weald_format_of(path);
    if (!weald_format_has_meshes(format)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: it names no format for a tree; end it in .glb, .usda or .obj", path);
    }
    weald_export_options settled = *options;
    settled.lods &= format == WEALD_FORMAT_GLB;
    settled.animate &= format == WEALD_FORMAT_GLB;
    weald_asset asset = {.name = weald_label_from(weald_side_stem(path).text, "tree")};
    weald_context silent = weald_context_defaults();
    bool written = check_options(options, path, error) && weald_export_check(path, error) &&
                   weald_tree_asset_build(&asset, model, growth, &settled, error) &&
                   weald_export_asset(&asset, path, false, &silent, error);
    if (written && options->triangles) {
        *options->triangles =
            weald_level_triangle_count(weald_prototype_finest(asset.prototypes.items));
    }
    weald_asset_free(&asset);
    return written;
}

bool weald_export_tree(const weald_model *model, uint32_t seed, const char *path,
                       const weald_export_options *options, weald_error *error) {
    weald_grow_options growth = weald_grow_defaults();
    growth.seed = seed;
    return weald_export_grown(model, &growth, path, options, error);
}
