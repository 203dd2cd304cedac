/* What needs no GDAL in reading polygons. */
#include "gis/polygons.h"

#include "core/file.h"
#include "core/unicode.h"

void weald_polygons_free(weald_polygon_layer *layer) {
    for (size_t i = 0; i < layer->features.count; i++) {
        weald_polygon_feature *feature = &layer->features.items[i];
        for (size_t field = 0; feature->values && field < layer->field_names.count; field++) {
            free(feature->values[field]);
        }
        free((void *)feature->values);
        free(feature->points.items);
    }
    for (size_t i = 0; i < layer->field_names.count; i++) {
        free(layer->field_names.items[i]);
    }
    free((void *)layer->field_names.items);
    free(layer->features.items);
    free(layer->system);
    *layer = (weald_polygon_layer){0};
}

int weald_polygons_field(const weald_polygon_layer *layer, const char *name, weald_error *error) {
    weald_string listed = {0};
    for (size_t i = 0; i < layer->field_names.count; i++) {
        if (weald_name_is_same(layer->field_names.items[i], name)) {
            return (int)i;
        }
        listed = weald_format("%s%s%s", listed.text, i ? ", " : "", layer->field_names.items[i]);
    }
    weald_error_set(error, WEALD_ERROR_INPUT, "it has no field '%s'; %s%.1000s", name,
                    listed.text[0] ? "its fields are " : "it has none at all", listed.text);
    return -1;
}

const char *weald_vector_driver(const char *path) {
    static const char *const drivers[][2] = {{".gpkg", "GPKG"},
                                             {".geojson", "GeoJSON"},
                                             {".json", "GeoJSON"},
                                             {".shp", "ESRI Shapefile"},
                                             {".fgb", "FlatGeobuf"}};
    for (int i = 0; i < WEALD_COUNT(drivers); i++) {
        if (weald_has_extension(path, drivers[i][0])) {
            return drivers[i][1];
        }
    }
    return NULL;
}
