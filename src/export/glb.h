/* A binary glTF 2.0 file under construction: JSON in lists, and one buffer. It is written as text,
 * since a tree of JSON values would take a kilobyte for each node. */
#pragma once

#include "core/file.h"

typedef enum {
    WEALD_GLB_NODES,
    WEALD_GLB_MESHES,
    WEALD_GLB_MATERIALS,
    WEALD_GLB_TEXTURES,
    WEALD_GLB_SAMPLERS,
    WEALD_GLB_IMAGES,
    WEALD_GLB_SKINS,
    WEALD_GLB_ANIMATIONS,
    WEALD_GLB_ACCESSORS,
    WEALD_GLB_VIEWS,
    WEALD_GLB_HEAD,   /* Not a list: the top object's other members. */
    WEALD_GLB_BUFFER, /* Nor this: the bytes. */
    WEALD_GLB_PARTS,
} weald_glb_part;

/* It must not move. Running out of memory is noticed once, when it is written. */
typedef struct {
    FILE *streams[WEALD_GLB_PARTS];
    char *texts[WEALD_GLB_PARTS];
    size_t sizes[WEALD_GLB_PARTS];
    int counts[WEALD_GLB_PARTS];
    size_t viewed; /* The bytes that views hold. */
} weald_glb;

/* Close it whether or not this succeeds. */
bool weald_glb_open(weald_glb *glb, weald_error *error);
void weald_glb_close(weald_glb *glb);

/* Starts a list's next item, and returns its index. */
WEALD_PRINTF(3) int weald_glb_add(weald_glb *glb, weald_glb_part list, const char *format, ...);

/* Makes a view of what has been written to the buffer since the last. */
int weald_glb_view(weald_glb *glb);

typedef enum {
    WEALD_GLB_UNIT_BYTE = 5121, /* Normalised. */
    WEALD_GLB_SHORT = 5123,     /* Unsigned, as the next is. */
    WEALD_GLB_INT = 5125,
    WEALD_GLB_FLOAT = 5126,
} weald_glb_number;

typedef enum { WEALD_GLB_DATA, WEALD_GLB_VERTICES = 34962, WEALD_GLB_INDICES } weald_glb_target;

typedef struct {
    weald_glb_number number;
    int width; /* 1 to 4, or 16. */
    weald_glb_target target;
    bool is_bounded; /* By the least and greatest of each float, as positions and times must be. */
} weald_glb_layout;

/* Makes an accessor of what has been written to the buffer since the last view, and returns it. */
int weald_glb_accessor(weald_glb *glb, weald_glb_layout layout);

/* The same, after writing `count` elements that are `stride` bytes apart. */
int weald_glb_gather(weald_glb *glb, weald_glb_layout layout, const void *first, size_t stride,
                     size_t count);

bool weald_glb_write(weald_glb *glb, const char *path, weald_error *error);
