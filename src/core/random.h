/* Random numbers as hashes of identity, so that any piece of a forest can be computed alone. */
#pragma once

#include <stdint.h>

/* The key of the part `part` of the thing `key`. The mixer is SplitMix64's (Steele et al. 2014). */
static inline uint64_t weald_hash(uint64_t key, uint64_t part) {
    uint64_t bits = (key ^ (key >> 29)) * 0xd6e8feb86659fd93U + (part + 1) * 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline uint64_t weald_hash_cell(uint64_t key, int32_t column, int32_t row) {
    return weald_hash(key, (uint64_t)(uint32_t)row << 32 | (uint32_t)column);
}

static inline uint64_t weald_hash_text(uint64_t key, const char *text) {
    for (; *text; text++) {
        key = weald_hash(key, (unsigned char)*text);
    }
    return key;
}

static inline uint64_t weald_hash_number(uint64_t key, double number) {
    union {
        double number;
        uint64_t bits;
    } same = {number};
    return weald_hash(key, same.bits);
}

/* The draw number `part` of the thing `key`, uniform in [0, 1). */
static inline float weald_random(uint64_t key, uint64_t part) {
    return (float)(weald_hash(key, part) >> 40) * 0x1p-24F;
}

static inline float weald_random_between(uint64_t key, uint64_t part, float low, float high) {
    return low + (high - low) * weald_random(key, part);
}

/* A tree's age, 0 (young) to 1 (old). Planting takes its height from this and its model its form,
 * so the seed alone regrows the tree. */
static inline float weald_age_of_seed(uint32_t seed) {
    return weald_random(seed, 0xa9e);
}
