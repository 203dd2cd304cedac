/* A target to draw into, with colour, depth and stencil, at any resolution. */
#pragma once

#include "render/gl.h"

/* Starts as {0}. */
typedef struct {
    int width, height;
    GLuint framebuffer, color, depth;
} film;

/* Gives the film this size, and draws into it from now on. */
bool film_load(film *target, int width, int height, weald_error *error);
void film_free(film *target);

/* How many samples a side, up to `wanted`, each pixel of a picture of this size can have. */
int film_samples(int width, int height, int wanted);

/* The picture, with each square of `samples` a side averaged into one pixel. */
bool film_read(const film *target, int samples, weald_image *image, weald_error *error);

/* Writes that picture as a PNG file. */
bool film_save(const film *target, int samples, const char *path, weald_error *error);

/* Stretches the film over the window, and draws into the window from now on. */
void film_show(const film *target, int width, int height);
