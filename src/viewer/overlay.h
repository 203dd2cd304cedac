/* Pictures draped over the ground: a map, a layer, a species' density, or the disks of all. */
#pragma once

#include "figures/palette.h"
#include "viewer/editor/background_job.h"

/* The terrain's maps follow, in their order, and then the table's other layers. */
enum { OVERLAY_NONE, OVERLAY_DISKS, OVERLAY_DENSITY, OVERLAY_MAPS };
enum { OVERLAY_LAYERS = OVERLAY_MAPS + WEALD_MAP_COUNT };
enum { OVERLAY_KIND_LIMIT = OVERLAY_LAYERS + WEALD_LAYER_LIMIT };

int overlay_kind_count(const weald_table *table);
const char *overlay_name(const weald_table *table, int kind);
const char *overlay_unit(const weald_table *table, int kind); /* Of a map or a layer. */

typedef struct {
    int kind;
    int species;         /* Of a density. */
    weald_region region; /* Of the disks. */
} overlay_choice;

/* The part of the terrain whose disks can be told apart, around a place seen from so far. It moves
 * in steps, so that it is seldom painted again. */
weald_region overlay_disk_region(const weald_maps *maps, double x, double y, double distance);

typedef struct {
    overlay_choice choice;
    weald_image picture;
    weald_scale scale; /* Not for disks. */
} overlay_image;

/* Starts as {0}. */
typedef struct {
    overlay_image image; /* The one displayed. */
    world *subject;      /* The world that the displayed or pending image shows. */
    overlay_image pending;
    background_job job;
} overlay;

/* Paints in the background, and waits `patience` seconds for a new picture. True if the image has
 * changed. If the painting fails there is none, and `error` is set. */
bool overlay_update(overlay *self, overlay_choice wanted, world *shown, int threads,
                    double patience, weald_error *error);
void overlay_free(overlay *self);
