/* Splines through a few stations, with meanders as wide as the valley's floor allows. */
#include "terrain/valley_rivers.h"

#include "core/noise.h"

/* x, y, the bed's height and half the floor's width, going upstream. A river's first and last
 * stations only steer its ends. */
typedef vec4s station;

static const station MAIN_RIVER[] = {{{760, -260, 396, 170}}, {{800, -60, 399, 170}},
                                     {{900, 200, 402, 140}},  {{1010, 420, 406, 95}},
                                     {{1040, 600, 409, 140}}, {{1060, 780, 409.5F, 180}},
                                     {{1090, 960, 411, 130}}, {{1040, 1110, 415, 55}},
                                     {{1000, 1220, 419, 15}}, {{1030, 1400, 466, 12}}};
static const station WEST_RIVER[] = {{{1000, 130, 400, 20}}, {{880, 190, 402, 35}},
                                     {{700, 380, 407, 70}},  {{560, 570, 414, 50}},
                                     {{490, 720, 419, 15}},  {{400, 900, 470, 8}}};
static const station EAST_RIVER[] = {{{960, 860, 409, 70}},
                                     {{1080, 880, 409.5F, 70}},
                                     {{1290, 890, 412, 60}},
                                     {{1470, 960, 418, 15}},
                                     {{1600, 1100, 462, 10}}};

typedef struct {
    const station *stations;
    int count;
    float meander_length; /* Metres. */
} river;

static const river RIVERS[] = {{MAIN_RIVER, WEALD_COUNT(MAIN_RIVER), 190},
                               {WEST_RIVER, WEALD_COUNT(WEST_RIVER), 130},
                               {EAST_RIVER, WEALD_COUNT(EAST_RIVER), 110}};

static station catmull_rom(const station *four, float t) {
    const float weights[4] = {((2 - t) * t - 1) * t / 2, ((3 * t - 5) * t * t + 2) / 2,
                              ((4 - 3 * t) * t + 1) * t / 2, (t - 1) * t * t / 2};
    station sum = glms_vec4_zero();
    for (int i = 0; i < 4; i++) {
        sum = glms_vec4_muladds(four[i], weights[i], sum);
    }
    return sum;
}

/* Swinging along the valley at twice the rate of swinging across it turns a sine into loops. */
static vec2s meander(const river *self, float travelled, vec2s heading, float half_width) {
    uint64_t key = self - RIVERS;
    float turns = travelled / self->meander_length;
    float phase = 2 * GLM_PIf * (turns + 0.45F * weald_noise(key, turns * 0.7, 0.5));
    float swing = glm_min(0.45F * half_width, 0.24F * self->meander_length) *
                  (1 + 0.7F * weald_noise(key, turns * 0.9, 7.5));
    float across = swing * sinf(phase);
    float along = -0.25F * swing * sinf(2 * phase);
    return (vec2s){
        {heading.x * along - heading.y * across, heading.y * along + heading.x * across}};
}

static bool lay_river(const river *self, weald_river_points *points, weald_error *error) {
    enum { STEPS = 600 }; /* From one station to the next. */
    float travelled = 0;
    for (int step = 0; step < (self->count - 3) * STEPS; step++) {
        const station *four = &self->stations[step / STEPS];
        float share = (float)(step % STEPS) / STEPS;
        station here = catmull_rom(four, share);
        station next = catmull_rom(four, share + 1.0F / STEPS);
        vec2s axis = {{here.x, here.y}};
        vec2s stride = {{next.x - here.x, next.y - here.y}};
        travelled += glms_vec2_norm(stride);
        vec2s swing = meander(self, travelled, glms_vec2_normalize(stride), here.w);
        /* The bed is interpolated straight, so that it never dips. */
        weald_river_point point = {axis, glms_vec2_add(axis, swing),
                                   weald_mix(four[1].z, four[2].z, share), here.w};
        if (!weald_list_push(points, point, error)) {
            return false;
        }
    }
    return true;
}

bool weald_valley_rivers(weald_river_points *points, weald_error *error) {
    bool going = true;
    for (int i = 0; going && i < WEALD_COUNT(RIVERS); i++) {
        going = lay_river(&RIVERS[i], points, error);
    }
    return going;
}
