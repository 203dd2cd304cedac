/* A target to draw into, with colour, depth and stencil, at any resolution. */
#pragma once

#include "render/gl.h"

/* Starts as {0}. */
typedef struct {
    int width, height;
    GLuint framebuffer, color, depth;
} framebuffer;

/* Gives the framebuffer this size, and draws into it from now on. */
bool framebuffer_bind(framebuffer *target, int width, int height, weald_error *error);
void framebuffer_free(framebuffer *target);

/* How many samples a side, up to `wanted`, each pixel of a picture of this size can have. */
int framebuffer_samples(int width, int height, int wanted);

/* The picture, with each square of `samples` a side averaged into one pixel. */
bool framebuffer_read(const framebuffer *target, int samples, weald_image *image,
                      weald_error *error);

/* Writes that picture as a PNG file. */
bool framebuffer_save(const framebuffer *target, int samples, const char *path, weald_error *error);

/* Stretches the framebuffer over the window, and draws into the window from now on. */
void framebuffer_show(const framebuffer *target, int width, int height);
