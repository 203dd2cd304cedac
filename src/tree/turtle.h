/* Drawing a word as a skeleton. */
#pragma once

#include "tree/language/settings.h"
#include "tree/language/word.h"
#include "tree/skeleton.h"

/* Whether the symbol moves, turns or sets this turtle, apart from those that draw and set leaves.
 */
bool weald_turtle_obeys(weald_turtle_kind kind, char symbol);

/* Adds to `skeleton`, which the caller frees in any case. Radii are those of `decay` and `!`. */
bool weald_turtle_draw(const weald_word *word, const weald_settings *settings,
                       weald_skeleton *skeleton, weald_error *error);
