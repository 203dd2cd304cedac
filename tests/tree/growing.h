/* Models from text, for the plant language's tests. Each fails the test if it cannot be done. */
#pragma once

#include "tree/grow.h"

weald_model *model_from_text(const char *text);
weald_model *model_by_name(const char *name);

weald_grow_options options_with_seed(uint32_t seed);

/* The caller frees what these return. */
char *word_from_text(const char *text, weald_grow_options options);
weald_skeleton skeleton_from_text(const char *text); /* Not simplified. */

/* Why the text cannot be parsed, or else grown. */
weald_error refusal_of_text(const char *text);

/* Checks all that skeleton.h promises. */
void check_skeleton_is_sound(const weald_skeleton *skeleton);
