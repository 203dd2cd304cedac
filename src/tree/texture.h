/* A model's pictures: painted by our own code, or read from the files that it names. */
#pragma once

#include "tree/model.h"

/* Opaque, and repeats both ways; the grain runs down the picture. */
bool weald_bark_texture(const weald_model *model, weald_image *image, weald_error *error);

/* The stalk starts at the middle of the bottom edge and the tip is at the top. The square stands
 * for a card of the look's aspect. Transparent pixels keep a leaf's colour, for filtering. */
bool weald_leaf_texture(const weald_model *model, weald_image *image, weald_error *error);

/* Makes a small copy of a foliage picture, whose alpha is its true cover, into lace that passes an
 * alpha test as often. Without this, the test would turn each distant card into a solid blob. */
void weald_texture_lace(weald_image *image);
