/* A growth profile: how a species grows, thins and dies, in a forester's terms. */
#pragma once

#include "core/file.h"

typedef struct {
    /* Top height follows (1 - exp(-rate × age)) ^ shape (Chapman and Richards). */
    float site_index; /* Top height at 100 years, in metres. */
    float height_rate, height_shape;

    /* The mean diameter, in cm, of a stand 20 m tall and 50 years old; and its powers of both. */
    float diameter, diameter_by_height, diameter_by_age;

    /* Stems a hectare at a mean diameter of 25 cm, and the power by which they fall (Reineke). */
    float density_index, thinning;

    float crown_radius, crown_spread; /* Metres, and metres more for each cm of diameter. */
    float crown_base;                 /* In a closed stand, as a share of the height. */
    float longevity;                  /* Years. */
    float shade_tolerance;            /* 0 for a pioneer, to 1. */
    char model[204];                  /* For a row that names none; may be empty. */
} weald_growth_profile;

enum { WEALD_PROFILE_BYTES = 64 << 10 }; /* The largest file. */

/* `path` names the text in errors. */
bool weald_growth_profile_parse(const char *text, const char *path, weald_growth_profile *profile,
                                weald_error *error);

enum { WEALD_PROFILE_PLACES = 3 };

/* Where a profile is looked for, in order: NAME.growth and NAME beside the file `table`, and the
 * shipped one of that name. */
weald_path weald_growth_profile_place(const char *name, const char *table, int place);

/* Loads the first of those that is there. */
bool weald_growth_profile_load(const char *name, const char *table, weald_growth_profile *profile,
                               const weald_context *context, weald_error *error);

/* Top height at an age, as a share of that at 100 years. */
double weald_height_share(const weald_growth_profile *profile, double age);

uint64_t weald_growth_profile_hash(const weald_growth_profile *profile);
