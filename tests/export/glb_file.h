/* A .glb file as an importer sees it, read by the specification alone. */
#pragma once

#include "core/file.h"
#include "core/maths.h"

#include <cjson/cJSON.h>

typedef struct {
    weald_bytes bytes;
    cJSON *json;
    const unsigned char *buffer;
} glb_file;

/* From the scratch folder. */
glb_file glb_read(const char *name);
void glb_free(glb_file *file);

/* What is at a path such as "meshes/0/primitives"; the first fails where the second gives NULL. */
WEALD_PRINTF(2) const cJSON *json_at(const cJSON *from, const char *format, ...);
const cJSON *json_find(const cJSON *from, const char *path);

typedef struct {
    const unsigned char *bytes;
    size_t count;
    int width, component;
} glb_array;

/* The accessor whose number is at `path`. */
glb_array glb_array_at(const glb_file *file, const cJSON *from, const char *path);
double glb_number(const glb_array *array, size_t element, int axis);
vec3s glb_vector(const glb_array *array, size_t element);
versors glb_rotation(const glb_array *array, size_t element);

/* One drawing of a mesh. */
typedef struct {
    const cJSON *mesh;
    vec3s translation, scale;
    versors rotation;
} glb_placement;

/* Those of meshes that name a species, through the scene's nodes and their instances. */
size_t glb_trees(const glb_file *file, glb_placement *trees, size_t room);
vec3s glb_place(const glb_placement *placement, vec3s point);
