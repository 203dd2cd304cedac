/* The ground that a hand edit touches. */
#pragma once

#include "weald.h"

static inline bool weald_edit_is_stroke(const weald_edit *edit) {
    return edit->kind != WEALD_EDIT_PLANT && edit->kind != WEALD_EDIT_REMOVE;
}

/* Metres from its place, or from its line. */
double weald_edit_reach(const weald_edit *edit);
double weald_edit_distance(const weald_edit *edit, double x, double y);

/* Holds all the ground that an edit touches. */
weald_region weald_edit_bounds(const weald_edit *edit);

/* Whether an edit may touch a region: never false if it does. */
bool weald_edit_is_near(const weald_edit *edit, weald_region region);
