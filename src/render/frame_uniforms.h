/* What every shader knows of a frame: the camera, the light, the wind and the shadow's place. */
#pragma once

#include "graph/graph.h"
#include "physics/wind.h"
#include "render/gl.h"
#include "scene/daylight.h"

typedef struct {
    weald_view view;
    float near;   /* Metres to the near plane; there is no far one. */
    vec2s jitter; /* Shifts the picture, which is 2 wide and 2 high. */
    weald_daylight daylight;
    weald_wind wind;
    double time;             /* Seconds. */
    double shadow_centre[3]; /* The ball within which the shadow map holds. */
    float shadow_radius;
    double altitude; /* Of the eye over the ground, in metres. */
} frame_settings;

/* Starts as {0}. */
typedef struct {
    GLuint buffer;
} frame_uniforms;

/* Fills common.glsl's uniform block. Shaders then work in metres from the eye. */
void frame_uniforms_set(frame_uniforms *shared, const frame_settings *setting);
void frame_uniforms_free(frame_uniforms *shared);

/* From metres about the eye to the screen. */
mat4s frame_projection(const weald_view *view, float near);

/* A place in the world, from the eye. */
static inline vec3s frame_from_eye(const weald_view *view, double x, double y, double z) {
    return weald_vec3((float)(x - view->eye[0]), (float)(y - view->eye[1]),
                      (float)(z - view->eye[2]));
}

enum { GUST_LATTICE_SIDE = 64 };

/* The first of the places at which the wind is sampled, and the metres between them. */
typedef struct {
    double x, y, spacing;
} gust_lattice;

gust_lattice frame_gust_lattice(const frame_settings *setting);
