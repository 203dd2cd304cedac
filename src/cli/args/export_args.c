#include "cli/args/export_args.h"

#include "core/text.h"
#include "scene/forest_asset.h"

static const char *read_variants(const char *text, void *target) {
    return !read_count(text, target) && *(int *)target <= WEALD_MOST_VARIANTS
               ? NULL
               : "a whole number from 1 to 64";
}

static bool scan_float(const char *text, double least, double greatest, float *target) {
    double number;
    bool right = weald_parse_number(text, &number) && number >= least && number <= greatest;
    *target = right ? (float)number : NAN;
    return right;
}

static const char *read_detail(const char *text, void *target) {
    return scan_float(text, 0, 1, target) ? NULL : "a share of a tree's height, from 0 to 1";
}

static const char *read_height(const char *text, void *target) {
    return scan_float(text, 0.001, 1000, target) ? NULL : "metres, from 0.001 to 1000";
}

void export_add_forest_flags(weald_export_options *options, flag_set *flags) {
    *options = weald_export_defaults();
    flags_add(flags, "--variants", "N", read_variants, &options->variants,
              "in meshes, copy this many individuals of each species (default: 4)");
    flags_add(flags, "--tolerance", "SHARE", read_detail, &options->tolerance,
              "the detail that they may lose (default: 0.005; in an .obj, 0.012)");
    flags_add(flags, "--no-terrain", NULL, read_switch_off, &options->with_terrain,
              "leave the ground out of the meshes");
    flags_add(flags, "--no-instancing", NULL, read_switch_off, &options->instancing,
              "in a .glb, a plain node for each tree, for readers that lack instancing");
}

void export_add_tree_flags(weald_export_options *options, flag_set *flags) {
    *options = weald_export_defaults();
    flags_add(flags, "--height", "M", read_height, &options->height,
              "of a mesh file's tree, or of one with a life (default: its own size)");
    flags_add(flags, "--lods", NULL, read_switch, &options->lods,
              "in a .glb, add coarser levels, named _LOD0, _LOD1 and so on");
    flags_add(flags, "--animate", NULL, read_switch, &options->animate,
              "in a .glb, add a skin and a looping clip of the wind");
}

exit_status export_check_flags(const weald_export_options *options, const char *path,
                               invocation *call) {
    weald_export_format format = path ? weald_format_of(path) : WEALD_FORMAT_UNKNOWN;
    const struct {
        const char *name;
        bool is_given, needs_glb;
    } flags[] = {{"--variants", options->variants != weald_export_defaults().variants, false},
                 {"--tolerance", !isnan(options->tolerance), false},
                 {"--no-terrain", !options->with_terrain, false},
                 {"--height", !isnan(options->height), false},
                 {"--no-instancing", !options->instancing, true},
                 {"--lods", options->lods, true},
                 {"--animate", options->animate, true}};
    for (int i = 0; i < WEALD_COUNT(flags); i++) {
        bool suits =
            flags[i].needs_glb ? format == WEALD_FORMAT_GLB : weald_format_has_meshes(format);
        if (flags[i].is_given && !suits) {
            return call_wrong(call, "%s needs -o with %s", flags[i].name,
                              flags[i].needs_glb ? "a .glb file" : "a .glb, .usda or .obj file");
        }
    }
    return STATUS_DONE;
}
