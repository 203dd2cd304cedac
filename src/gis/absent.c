/* Stands in for gis/gdal/ in a build without GDAL. No dataset opens and no system is understood, so
 * the functions that take one are never reached. */
#include "gis/crs.h"
#include "gis/dataset.h"
#include "gis/geopackage.h"
#include "gis/geotiff.h"
#include "gis/polygons.h"
#include "gis/support.h"
#include "gis/warp.h"

#include <stdlib.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

#if !WEALD_GDAL
bool weald_gis_is_built(void) {
    return false;
}

bool weald_dataset_visit(const weald_dataset_source *source, weald_dataset_visitor *visit,
                         void *user, weald_error *error) {
    return weald_needs_gdal(error);
}

bool weald_dataset_read(weald_band_run run, double *numbers, weald_error *error) {
    return weald_needs_gdal(error);
}

bool weald_check_hdf5_links(const char *path, weald_error *error) {
    return weald_needs_gdal(error);
}

bool weald_geotiff_write(const weald_raster_output *raster, const char *path, weald_error *error) {
    return weald_needs_gdal_to_write(path, "use --format png", error);
}

weald_geopackage *weald_geopackage_create(const char *path, weald_point_layer layer,
                                          weald_error *error) {
    weald_needs_gdal_to_write(path, "write a .csv", error);
    return NULL;
}

bool weald_geopackage_add(weald_geopackage *self, size_t count, weald_point_source *source,
                          const void *user, weald_error *error) {
    abort();
}

bool weald_geopackage_close(weald_geopackage *self, bool complete, weald_error *error) {
    abort();
}

bool weald_polygons_read(weald_polygon_layer *layer, const char *path,
                         weald_polygon_grouping grouping, const weald_context *context,
                         weald_error *error) {
    *layer = (weald_polygon_layer){0};
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "%s: this build has no GDAL to read vectors; build with -DWEALD_GDAL=ON",
                      path);
}

weald_crs weald_crs_parse(const char *text) {
    return (weald_crs){0};
}

weald_crs weald_crs_parse_esri(const char *text) {
    return (weald_crs){0};
}

void weald_crs_free(weald_crs *crs) {
}

bool weald_crs_to_wkt(const weald_crs *crs, char **text, weald_error *error) {
    return weald_needs_gdal(error);
}

bool weald_is_same_system(const char *first, const char *second) {
    return !first && !second;
}

void weald_measure_distortion(const weald_crs *crs, double places[][2], int count,
                              weald_distortion *found) {
    abort();
}

weald_reprojection *weald_reprojection_create(const char *from, const char *to) {
    return NULL;
}

void weald_reprojection_free(weald_reprojection *self) {
}

void weald_reproject(weald_reprojection *self, double places[][2], int count) {
    abort();
}

bool weald_warp(weald_placed_grid from, weald_placed_grid to, bool takes_nearest,
                weald_error *error) {
    return weald_needs_gdal(error);
}

bool weald_warp_places(const weald_georeference *from, weald_georeference *to, int to_columns,
                       double places[][2], int count, weald_error *error) {
    return weald_needs_gdal(error);
}
#endif
