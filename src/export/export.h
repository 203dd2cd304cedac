/* What the command line needs of exporting, beyond weald.h. */
#pragma once

#include "scene/asset.h"
#include "tree/grow.h"

typedef enum {
    WEALD_FORMAT_UNKNOWN,
    WEALD_FORMAT_CSV,
    WEALD_FORMAT_GPKG,
    WEALD_FORMAT_GEOJSON,
    WEALD_FORMAT_PNG,
    WEALD_FORMAT_GLB,
    WEALD_FORMAT_USDA,
    WEALD_FORMAT_OBJ,
} weald_export_format;

#define WEALD_FOREST_EXTENSIONS ".csv, .gpkg, .geojson, .png, .glb, .usda or .obj"

weald_export_format weald_format_of(const char *path);

static inline bool weald_format_has_meshes(weald_export_format format) {
    return format >= WEALD_FORMAT_GLB;
}

/* `path` names a format that has meshes. Only a .glb takes `instancing`, and only a .glb has the
 * coarser levels and the clip of a prototype that stands alone. */
bool weald_export_asset(const weald_asset *asset, const char *path, bool instancing,
                        const weald_context *context, weald_error *error);

/* weald_export_tree, for any way of growing it. */
bool weald_export_grown(const weald_model *model, const weald_grow_options *growth,
                        const char *path, const weald_export_options *options, weald_error *error);

/* Whether the file, and any that go beside it, could be written. */
bool weald_export_check(const char *path, weald_error *error);
