/* Disks in layers: each is sampled in the space that the survivors of earlier ones leave free.
 * This knows nothing of maps or species; a sieve says which disks survive. */
#pragma once

#include "scatter/disk.h"

typedef struct {
    int64_t radius; /* From 50 mm to 200 m. */
    uint64_t key;
} weald_layer;

/* Both are pure functions. If they are NULL, every disk survives. */
typedef struct {
    bool (*may_survive)(const void *user, int layer, weald_box box); /* If not, none is thrown. */
    bool (*survives)(const void *user, int layer, weald_spot spot);
    const void *user;
} weald_sieve;

typedef struct {
    weald_sampler sampler;
    weald_box terrain; /* From the origin. */
    const weald_layer *layers;
    int layer_count;
    weald_sieve sieve;
    size_t cache_bytes;
} weald_scatter_options;

enum { WEALD_CACHE_BYTES = 64 << 20 }; /* For tiles that were planted lately. */

typedef struct weald_scatter weald_scatter;

/* The naive sampler does all its work here; the others none. */
weald_scatter *weald_scatter_create(const weald_scatter_options *options,
                                    const weald_context *context, weald_error *error);
void weald_scatter_free(weald_scatter *scatter);

typedef bool weald_spot_visitor(void *user, int layer, weald_spot spot, weald_error *error);

/* Visits a layer's survivors in a box. Many threads may do so at once. */
bool weald_scatter_visit(const weald_scatter *scatter, int layer, weald_box box,
                         weald_spot_visitor *visit, void *user, weald_error *error);

/* The side of squares that are worth visiting one at a time, and hold a modest number of disks. */
int64_t weald_scatter_pitch(const weald_scatter *scatter);
