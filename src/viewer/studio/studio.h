/* The tree studio: one model at each of its stages, in a window or in a picture. */
#pragma once

#include "viewer/studio/camera.h"

typedef struct {
    const char *model_path;
    studio_request request;
    studio_camera camera;
    int size[2];     /* Pixels. */
    int frame_limit; /* The window closes after this many; 0: when the user closes it. */
} studio_options;

/* Writes a PNG file, with no need of a display, and counts what it shows. */
bool studio_save_picture(const studio_options *options, const char *path, studio_counts *counts,
                         const weald_context *context, weald_error *error);

/* Runs the window until it closes. */
bool studio_open(const studio_options *options, const weald_context *context, weald_error *error);
