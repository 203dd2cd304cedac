/* Time is cut into periods. In each, a shifted lattice covers the land, and each of its cells may
 * hold one disc that falls in one year. */
#include "forest/growth/disturbance.h"

#include "core/maths.h"
#include "core/noise.h"
#include "core/random.h"

typedef struct {
    weald_stand_origin cause;
    int period;      /* Years. */
    double cell;     /* Metres. A disc spans from two fifths of it to all of it. */
    float chance;    /* That a cell has a disc. */
    float spared;    /* The share of places in a disc that stand through it. */
    float least_age; /* Younger trees bend. */
} regime;

/* A place meets a storm about every 400 years, and a gap about every 240. */
static const regime REGIMES[] = {
    {WEALD_ORIGIN_STORM, .period = 50, .cell = 170, .chance = 0.42F, .spared = 0.25F,
     .least_age = 35},
    {WEALD_ORIGIN_GAP, .period = 25, .cell = 36, .chance = 0.26F, .spared = 0, .least_age = 65},
};

weald_wind_site weald_wind_site_at(uint64_t key, uint64_t own_key, double x, double y) {
    const double bend = 26, wavelength = 60; /* Metres. */
    double u = x / wavelength, v = y / wavelength;
    return (weald_wind_site){key, own_key, x + bend * weald_noise(key, u, v),
                             y + bend * weald_noise(~key, u, v)};
}

/* The `part`th of four numbers from 0 to 1 in a hash. */
static float fraction_of(uint64_t bits, int part) {
    return (float)(bits >> 16 * part & 0xffff) * 0x1p-16F;
}

/* The year in which the site falls during a period, or INFINITY. */
static float year_of_fall(const regime *self, const weald_wind_site *site, int period) {
    uint64_t lattice = weald_hash(site->key + self->cause, period);
    double u = site->x / self->cell + fraction_of(lattice, 0);
    double v = site->y / self->cell + fraction_of(lattice, 1);
    int column = weald_floor(u), row = weald_floor(v);
    uint64_t disc = weald_hash_cell(lattice, column, row);
    float luck = fraction_of(disc, 0) / self->chance;
    float radius = weald_mix(0.2F, 0.5F, fraction_of(disc, 1));
    float east = (float)(u - column) - weald_mix(radius, 1 - radius, fraction_of(disc, 2));
    float north = (float)(v - row) - weald_mix(radius, 1 - radius, fraction_of(disc, 3));
    bool falls = luck < 1 && east * east + north * north < radius * radius &&
                 weald_random(site->own_key, disc) >= self->spared;
    return falls ? (float)(WEALD_FIRST_YEAR + period * self->period) +
                       floorf(luck * (float)self->period)
                 : INFINITY;
}

weald_opening weald_next_windthrow(const weald_wind_site *site, float start, weald_opening last) {
    for (const regime *self = REGIMES; self < REGIMES + sizeof REGIMES / sizeof *self; self++) {
        float earliest = start + self->least_age;
        for (int period = (int)(earliest - WEALD_FIRST_YEAR) / self->period;
             (float)(WEALD_FIRST_YEAR + period * self->period) < last.year; period++) {
            float year = year_of_fall(self, site, period);
            if (year >= earliest && year < last.year) {
                last = (weald_opening){year, self->cause};
            }
        }
    }
    return last;
}
