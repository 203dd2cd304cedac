/* Vectors out: a GeoPackage with one layer of points, written as they come. */
#pragma once

#include "core/error.h"

typedef struct {
    const char *name;
    enum { WEALD_ATTRIBUTE_INTEGER, WEALD_ATTRIBUTE_REAL, WEALD_ATTRIBUTE_TEXT } type;
} weald_attribute;

/* A real that is NaN, or a text that is NULL, is written as null. */
typedef union {
    int64_t integer;
    double real;
    const char *text;
} weald_attribute_value;

enum { WEALD_MOST_ATTRIBUTES = 32 };

typedef struct {
    double x, y, z;
    weald_attribute_value values[WEALD_MOST_ATTRIBUTES]; /* One for each of the layer's fields. */
} weald_point_feature;

typedef struct {
    const char *name;
    const char *system; /* As WKT, of which any vertical part is left out; or NULL. */
    const weald_attribute *fields;
    int field_count;
} weald_point_layer;

typedef struct weald_geopackage weald_geopackage;

/* The fields must last until it is closed. Any thread may use it, one at a time. */
weald_geopackage *weald_geopackage_create(const char *path, weald_point_layer layer,
                                          weald_error *error);

typedef void weald_point_source(const void *user, size_t index, weald_point_feature *point);

/* Asks `source` for each of `count` points. */
bool weald_geopackage_add(weald_geopackage *self, size_t count, weald_point_source *source,
                          const void *user, weald_error *error);

/* Frees it. The file replaces an older one only if `complete`, as with weald_output_close. */
bool weald_geopackage_close(weald_geopackage *self, bool complete, weald_error *error);
