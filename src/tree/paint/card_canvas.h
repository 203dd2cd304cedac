/* Smooth-edged strokes and leaf blades on a card.
 * Places are in card lengths from the foot of the stalk: x to the right, y to the tip. */
#pragma once

#include "tree/paint/paint.h"

typedef struct {
    int size;      /* Pixels a side. */
    float aspect;  /* The card's width. */
    vec4s *layers; /* Linear colour, premultiplied by the cover in w. */
} weald_card_canvas;

typedef struct {
    vec2s from, to;
    float width[2];
    vec3s color[2];
} weald_stroke;

typedef struct {
    weald_blade_shape shape;
    vec2s foot, direction;
    float length;
    float breadth; /* 1 when it is seen flat on. */
    float curl;    /* How far its tip swings aside, in lengths. */
    float fold;    /* How much lighter one half is than the other. */
    vec3s color;
} weald_blade;

bool weald_card_canvas_create(weald_card_canvas *canvas, int size, float aspect,
                              weald_error *error);
void weald_card_canvas_free(weald_card_canvas *canvas);

/* Whether the place is on the card, with `margin` to spare. */
bool weald_card_canvas_holds(const weald_card_canvas *canvas, vec2s place, float margin);

void weald_card_canvas_stroke(weald_card_canvas *canvas, const weald_stroke *stroke);
void weald_card_canvas_blade(weald_card_canvas *canvas, const weald_blade *blade);

/* Half the greatest width of a flat blade, in lengths. */
float weald_blade_half_width(weald_blade_shape shape);

/* Bare pixels take the colour `ground`, and stay transparent. */
void weald_card_canvas_resolve(const weald_card_canvas *canvas, vec3s ground, weald_image *image);
