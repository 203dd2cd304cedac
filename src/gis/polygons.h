/* Vectors in: the polygons of a local file, with each feature's fields. */
#pragma once

#include "core/memory.h"

#define WEALD_VECTOR_EXTENSIONS ".gpkg, .geojson, .json, .shp or .fgb"

enum { WEALD_MOST_FEATURES = 100000, WEALD_MOST_FILE_POINTS = 5000000 };

typedef struct {
    int64_t number; /* The file's own id for it, for messages. */
    /* Its rings, as in weald_area; each ends with its first point. They do not cross. */
    WEALD_LIST(weald_point) points;
    char **values; /* One for each field, as text; empty for a null. NULL in a union. */
} weald_polygon_feature;

typedef struct {
    char *system; /* As WKT, or NULL. */
    bool is_geographic;
    bool is_system_assumed; /* GeoJSON is in longitude and latitude unless it says otherwise. */
    WEALD_LIST(char *) field_names;
    WEALD_LIST(weald_polygon_feature) features; /* At least one. */
} weald_polygon_layer;

typedef enum {
    WEALD_POLYGONS_APART,
    WEALD_POLYGONS_UNITED, /* One feature that covers what any of them does, with no fields. */
} weald_polygon_grouping;

/* Coordinates are the file's own. Features with no geometry are left out, with a note. Errors start
 * with the path. Free `layer` whether or not this succeeds. */
bool weald_polygons_read(weald_polygon_layer *layer, const char *path,
                         weald_polygon_grouping grouping, const weald_context *context,
                         weald_error *error);
void weald_polygons_free(weald_polygon_layer *layer);

/* The index of a field, whose name may be in any case. If there is none, -1, and the error lists
 * those that there are. */
int weald_polygons_field(const weald_polygon_layer *layer, const char *name, weald_error *error);

/* GDAL's name for the format that the extension stands for; NULL if Weald reads no such vectors. */
const char *weald_vector_driver(const char *path);
