/* What a map projection does to the ground, and places carried from one system to another. Include
 * it only where WEALD_GDAL is 1, and call it between weald_gis_begin and weald_gis_end. */
#pragma once

#include <ogr_srs_api.h>
#include <stdbool.h>

typedef struct {
    double scale[2]; /* Metres of ground in one unit of the map, along x and along y. */
    double north;    /* Degrees clockwise from the map's y axis to true north. */
    double shear;    /* Degrees by which the map's axes miss a right angle on the ground. */
} weald_distortion;

/* Measures at each of `count` places. All is NaN where the system gives no longitude and latitude.
 */
void weald_measure_distortion(OGRSpatialReferenceH system, double places[][2], int count,
                              weald_distortion *found);

/* The horizontal part of a system given as WKT, with x east and y north; or NULL. The caller
 * releases it. */
OGRSpatialReferenceH weald_horizontal_system(const char *text);
