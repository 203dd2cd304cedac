/* Painting a species' bark and foliage from a few words and colours. */
#pragma once

#include "core/image.h"

/* What one card shows. */
typedef enum {
    WEALD_FOLIAGE_SINGLE,   /* One leaf. */
    WEALD_FOLIAGE_TWIG,     /* A leafy twig that fans out. */
    WEALD_FOLIAGE_STRANDS,  /* Long leafy shoots side by side, as they hang from a willow. */
    WEALD_FOLIAGE_SPRAY,    /* A flat spray of short needles. */
    WEALD_FOLIAGE_TUFTS,    /* Bare twigs that end in brushes of long needles. */
    WEALD_FOLIAGE_TRIANGLE, /* Plain colour, for the course's triangles. */
} weald_foliage_style;

typedef enum {
    WEALD_BLADE_OVAL,    /* Beech. */
    WEALD_BLADE_LOBED,   /* Oak. */
    WEALD_BLADE_POINTED, /* Birch. */
    WEALD_BLADE_NARROW,  /* Willow. */
    WEALD_BLADE_ROUND,   /* Hazel. */
} weald_blade_shape;

typedef struct {
    weald_foliage_style style;
    weald_blade_shape blade;
    float blade_size; /* A leaf's or needle's length over the card's. NaN: the style's own. */
    weald_pixel color;
    weald_pixel second_color; /* Of young growth and upturned leaves. */
    weald_pixel stalk_color;
} weald_leaf_paint;

typedef enum {
    WEALD_BARK_FURROWED, /* Oak. */
    WEALD_BARK_PLATED,   /* Pine. */
    WEALD_BARK_SCALY,    /* Spruce. */
    WEALD_BARK_SMOOTH,   /* Beech. */
    WEALD_BARK_PAPERY,   /* Birch. */
} weald_bark_style;

typedef struct {
    weald_bark_style style;
    weald_pixel color;
    weald_pixel second_color; /* Of lichen, weathered scales or marks. */
} weald_bark_paint;

/* Both fill a fresh `image`, as texture.h says. `aspect` is the card's width over its length. */
void weald_paint_bark(const weald_bark_paint *paint, weald_image *image);
bool weald_paint_foliage(const weald_leaf_paint *paint, float aspect, weald_image *image,
                         weald_error *error);
