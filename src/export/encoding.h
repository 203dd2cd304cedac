/* How the mesh formats store pictures and text. */
#pragma once

#include "scene/material.h"

#include <stdio.h>

/* Writes a material's picture as a PNG or, for the ground, a JPEG. */
bool weald_material_encode(const weald_material *material, FILE *stream, weald_error *error);

/* Prints text as a string that JSON and USD both read. */
void weald_print_quoted(const char *text, FILE *stream);
