/* Disks in passes: each is sampled in the space that the survivors of some earlier ones leave free.
 * This knows nothing of maps or species; a filter says which disks survive. */
#pragma once

#include "scatter/cache.h"

typedef struct {
    weald_sampler sampler;
    int64_t radius; /* From 50 mm to 200 m. */
    uint64_t key;   /* The source of its darts. */
    int avoided[2]; /* It keeps clear of the survivors of passes from the first up to the second. */
    uint64_t fingerprint; /* A hash of how the filter treats the pass. */
} weald_pass;

static inline bool weald_pass_avoids(const weald_pass *pass, int earlier) {
    return earlier >= pass->avoided[0] && earlier < pass->avoided[1];
}

/* Equal for two passes only if they throw alike wherever the survivors they avoid are alike. */
uint64_t weald_pass_fingerprint(const weald_pass *pass);

/* Both are pure functions. If they are NULL, every disk survives. */
typedef struct {
    bool (*may_survive)(const void *user, int pass, weald_box2i box); /* If not, none is thrown. */
    bool (*survives)(const void *user, int pass, weald_survivor *disk); /* Sets its vigour. */
    const void *user;
} weald_disk_filter;

typedef struct weald_scatter weald_scatter;

typedef struct {
    weald_box2i terrain; /* From the origin. */
    const weald_pass *passes;
    int pass_count;
    weald_disk_filter filter;
    const weald_scatter *last; /* On the same terrain: shares its cache. Or NULL. */
    size_t cache_bytes;
} weald_scatter_options;

enum { WEALD_CACHE_BYTES = 64 << 20 }; /* For tiles that were planted lately. */

/* The naive sampler does all its work here; the others none. */
weald_scatter *weald_scatter_create(const weald_scatter_options *options,
                                    const weald_context *context, weald_error *error);
void weald_scatter_free(weald_scatter *scatter);

/* Appends a pass's survivors in a box. Many threads may do so at once. */
bool weald_scatter_collect(const weald_scatter *scatter, int pass, weald_box2i box,
                           weald_survivor_list *survivors, weald_error *error);

/* The side of squares that are worth collecting one at a time, and hold a modest number of disks of
 * the first `count` passes. */
int64_t weald_scatter_pitch(const weald_scatter *scatter, int count);

/* The most ground around a box that may be planted to find its disks of the first `count` passes.
 */
int64_t weald_scatter_halo(const weald_scatter *scatter, int count);

/* Takes a box for each pass, where its disks are wanted. Widens each until it holds all the
 * survivors that any of those depend on, and empties it if there can be none. */
void weald_scatter_trace(const weald_scatter *scatter, weald_box2i *boxes);

/* Traces the boxes, and guesses how many seconds one thread would take to plant them all. */
double weald_scatter_lead_time(const weald_scatter *scatter, weald_box2i *boxes);

weald_tile_cache *weald_scatter_cache(const weald_scatter *scatter);
