/* Gusts are a frozen pattern of noise that the mean wind carries along (Taylor 1938). The pattern
 * stretches with the speed, so that a gust lasts as long in a storm as in a breeze. */
#include "physics/wind.h"

#include "core/memory.h"
#include "core/noise.h"
#include "physics/drag.h"

typedef struct {
    float duration; /* Seconds for one of the noise's features to pass. */
    float breadth;  /* Across the wind, as a multiple of its length. */
    vec2s strength; /* Along and across the wind, as shares of the mean speed. */
    float lag;      /* Seconds by which a typical crown follows it. */
    float gain;     /* How much more that crown moves than if the gust were steady. */
} gust_layer;

static const gust_layer GUSTS[] = {
    {.duration = 7.0F, .breadth = 2.2F, .strength = {{0.50F, 0}}, .lag = 0.3F, .gain = 1.08F},
    {.duration = 2.7F, .breadth = 1.5F, .strength = {{0.24F, 0}}, .lag = 0.5F, .gain = 1.25F},
    {.duration = 4.3F, .breadth = 1.0F, .strength = {{0, 0.25F}}, .lag = 0.35F, .gain = 1.2F},
};

static const float SLOWEST_FRONT = 2; /* m/s; slower gusts would be smaller than a crown. */

weald_wind weald_wind_defaults(void) {
    return (weald_wind){.speed = 5, .direction = glm_rad(20)};
}

/* The air's velocity, as it is or as a swaying crown answers to it. */
static inline vec2s air_at(const weald_wind *wind, double x, double y, double time, bool as_felt) {
    vec2s downwind = {{cosf(wind->direction), sinf(wind->direction)}};
    double pace = 1 / (double)fmaxf(wind->speed, SLOWEST_FRONT);
    double along = (x * downwind.x + y * downwind.y) * pace - weald_wind_time(time);
    double across = (y * downwind.x - x * downwind.y) * pace;
    vec2s share = {{1, 0}};
    for (int i = 0; i < WEALD_COUNT(GUSTS); i++) {
        const gust_layer *layer = &GUSTS[i];
        float gust = weald_noise(i, (along + (as_felt ? layer->lag : 0)) / layer->duration,
                                 across / (layer->duration * layer->breadth) + 0.5);
        gust *= as_felt ? layer->gain : 1;
        share = glms_vec2_add(share, glms_vec2_scale(layer->strength, gust));
    }
    vec2s turned = {
        {share.x * downwind.x - share.y * downwind.y, share.x * downwind.y + share.y * downwind.x}};
    return glms_vec2_scale(turned, wind->speed);
}

vec2s weald_wind_at(const weald_wind *wind, double x, double y, double time) {
    return air_at(wind, x, y, time, false);
}

vec2s weald_wind_lean(const weald_wind *wind, double x, double y, double time) {
    vec2s load = weald_drag(air_at(wind, x, y, time, true));
    return glms_vec2_scale(weald_steady_strain(load), WEALD_LEAN_PER_STRAIN);
}
