/* The uniforms that all shaders share: camera, light, wind and the shadow map's projection. */
#pragma once

#include "graph/graph.h"
#include "physics/wind.h"
#include "render/gl.h"
#include "scene/daylight.h"

typedef struct {
    weald_view view;
    float near;   /* Metres to the near plane; there is no far one. */
    vec2s jitter; /* A sub-pixel offset, in normalised device coordinates. */
    weald_daylight daylight;
    weald_wind wind;
    double time;             /* Seconds. */
    double shadow_centre[3]; /* Of the sphere that the shadow map covers. */
    float shadow_radius;
    double altitude; /* Of the eye over the ground, in metres. */
} frame_settings;

/* Starts as {0}. */
typedef struct {
    GLuint buffer;
} frame_uniforms;

/* Fills common.glsl's uniform block. Shaders then work in metres from the eye. */
void frame_uniforms_set(frame_uniforms *uniforms, const frame_settings *settings);
void frame_uniforms_free(frame_uniforms *uniforms);

/* From eye-relative metres to clip space. */
mat4s frame_projection(const weald_view *view, float near);

/* A world position, relative to the eye. */
static inline vec3s frame_from_eye(const weald_view *view, double x, double y, double z) {
    return weald_vec3((float)(x - view->eye[0]), (float)(y - view->eye[1]),
                      (float)(z - view->eye[2]));
}

enum { GUST_LATTICE_SIDE = 64 };

/* The grid on which the wind is sampled: its origin and spacing, in metres. */
typedef struct {
    double x, y, spacing;
} gust_lattice;

gust_lattice frame_gust_lattice(const frame_settings *settings);
