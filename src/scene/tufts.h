/* Ground cover: which tuft of grass, flowers or ferns grows at a place. */
#pragma once

#include "scene/soil.h"

typedef enum {
    WEALD_TUFT_GRASS,
    WEALD_TUFT_FLOWERS,
    WEALD_TUFT_FERN,
    WEALD_TUFT_HERBS,
    WEALD_TUFT_KINDS
} weald_tuft_kind;

typedef struct {
    weald_tuft_kind kind;
    float height; /* Metres. */
} weald_tuft_form;

/* Says whether anything grows at (x, y). `key` is the tuft's identity. Of the soil, only the shares
 * of rock, litter and water are read. */
bool weald_tuft_sprout(weald_tuft_form *form, uint64_t key, double x, double y,
                       const weald_soil *soil);

/* Linear. Grass takes the colour of the soil that it stands on, and other plants are greener. */
vec3s weald_tuft_color(weald_tuft_kind kind, uint64_t key, const weald_soil *soil);
