/* The light inside a crown: leaves as a volume on a coarse grid, which dims rays by Beer's law. */
#pragma once

#include "scene/material.h"

typedef struct {
    vec3s outward; /* Towards the open, up to 1 long. */
    float sky;     /* The share of the sky that is seen. */
    float sun;     /* The share of the sun that arrives. */
} weald_crown_light;

/* In the skeleton's axes and units. */
typedef struct {
    vec3s origin;
    float spacing;
    int size[3];
    float *depth; /* The optical depth of each cell. */
    weald_crown_light *light;
} weald_crown;

/* Computes the sky's light. Free it whether or not this succeeds. */
bool weald_crown_create(weald_crown *crown, const weald_skeleton *skeleton,
                        const weald_material *material, weald_error *error);
void weald_crown_free(weald_crown *crown);

/* Computes the sun's light, from the unit direction `to_sun`. */
void weald_crown_shine(weald_crown *crown, vec3s to_sun);

weald_crown_light weald_crown_sample(const weald_crown *crown, vec3s place);
