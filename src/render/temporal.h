/* Anti-aliasing over time. Each frame samples another part of its pixels, and is averaged with the
 * frames before it, carried to where they now appear. It costs one pass, where drawing more samples
 * in software would cost whole frames. */
#pragma once

#include "render/frame_uniforms.h"
#include "render/framebuffer.h"

typedef struct {
    GLuint program, vertex_array;
    framebuffer history; /* The last result. */
    weald_view view;     /* The camera of the last result. */
    double time;         /* The time of the last result, in seconds. */
    unsigned frame;
} temporal_pass;

/* Free it whether or not this succeeds. */
bool temporal_create(temporal_pass *pass, weald_error *error);
void temporal_free(temporal_pass *pass);

/* Where the next frame should sample its pixels, in pixels from their centres. */
vec2s temporal_jitter(const temporal_pass *pass);

/* Blends `frame`, which was drawn in `settings`, with the history into `target`. `target` must be
 * the same framebuffer in each call. */
bool temporal_resolve(temporal_pass *pass, const framebuffer *frame, const frame_settings *settings,
                      framebuffer *target, weald_error *error);
