/* Reference systems as GDAL holds them. Call these between weald_gis_begin and weald_gis_end. */
#pragma once

#include "gis/crs.h"

#include <ogr_srs_api.h>

/* The result owns `system`, which may be NULL. */
weald_crs weald_crs_adopt(OGRSpatialReferenceH system);

/* Drops the vertical part of `system`, which may be NULL, and puts x east and y north. */
OGRSpatialReferenceH weald_make_horizontal(OGRSpatialReferenceH system);

/* The horizontal part of a system given as WKT; or NULL. The caller releases it. */
OGRSpatialReferenceH weald_horizontal_system(const char *text);
