/* Coordinate reference systems, and places carried from one to another. */
#pragma once

#include "core/error.h"

typedef enum {
    WEALD_PROJECTION_OTHER,
    WEALD_PROJECTION_MERCATOR,        /* Such as Web Mercator: true to scale along the equator. */
    WEALD_PROJECTION_EQUIRECTANGULAR, /* Such as plate carrée: true along one parallel. */
} weald_projection_kind;

/* All is 0 where there is no system. */
typedef struct {
    void *handle;
    bool is_geographic, is_projected;
    double unit; /* Of x and y: radians if the system is geographic, otherwise metres. */
    char unit_name[64];
    double height_unit;                /* Metres; 0 if the system has no vertical part. */
    double radius, inverse_flattening; /* Of the ellipsoid; the radius is the equator's. */
    weald_projection_kind projection;
    double scale_factor, false_northing;
    double origin_latitude, standard_parallel; /* Degrees. */
} weald_crs;

/* From WKT, a PROJ string or EPSG:CODE. It has no handle if the text is not understood. */
weald_crs weald_crs_parse(const char *text);

/* The same, from the text of a .prj file. */
weald_crs weald_crs_parse_esri(const char *text);

void weald_crs_free(weald_crs *crs);

/* The system as WKT, for heights in metres: a vertical part in any other unit is left out. The
 * caller frees `*text`, which stays as it is if WKT cannot express the system. */
bool weald_crs_to_wkt(const weald_crs *crs, char **text, weald_error *error);

/* Each is a text for weald_crs_parse, or NULL. */
bool weald_is_same_system(const char *first, const char *second);

/* What a map projection does to the ground. */
typedef struct {
    double scale[2]; /* Metres of ground in one unit of the map, along x and along y. */
    double north;    /* Degrees clockwise from the map's y axis to true north. */
    double shear;    /* Degrees by which the map's axes miss a right angle on the ground. */
} weald_distortion;

/* Measures at each of `count` places. All is NaN where there is no longitude and latitude. */
void weald_measure_distortion(const weald_crs *crs, double places[][2], int count,
                              weald_distortion *found);

typedef struct weald_reprojection weald_reprojection;

/* Between two systems given as WKT; with no `to`, to longitude and latitude in WGS 84. NULL if the
 * two cannot be related. */
weald_reprojection *weald_reprojection_create(const char *from, const char *to);
void weald_reprojection_free(weald_reprojection *self);

/* A place that the second system lacks becomes NaN. */
void weald_reproject(weald_reprojection *self, double places[][2], int count);
