/* Lines and dots of flat colour, as wide on screen at any distance. Core OpenGL's own lines are
 * one pixel wide, which supersampling would fade. */
#pragma once

#include "core/memory.h"
#include "render/gl.h"

/* As strokes.glsl reads it. With both ends at one place, it is a dot. */
typedef struct {
    vec3s from;  /* In metres from the eye. */
    float width; /* As a share of the picture's height. */
    vec3s to;
    float color; /* 0xRRGGBB, which a float holds exactly. */
} stroke;

typedef WEALD_LIST(stroke) stroke_list;

typedef struct {
    GLuint program, vertex_array;
    gl_texture_buffer table;
} stroke_pass;

/* Free it whether or not this succeeds. */
bool strokes_create(stroke_pass *pass, weald_error *error);
void strokes_free(stroke_pass *pass);

/* Draws them in order, each over the last, after frame_uniforms_set. */
void strokes_draw(const stroke_pass *pass, const stroke_list *strokes);
