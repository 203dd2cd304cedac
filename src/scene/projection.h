/* A prototype seen without perspective from the south, at some elevation. */
#pragma once

#include "scene/prototype.h"

typedef struct {
    float scale; /* From the prototype's units to heights of it. */
    vec3s up, to_eye;
} weald_projection;

/* `elevation` is in radians. */
weald_projection weald_projection_from(float elevation, float scale);

/* Rightwards, upwards and towards the eye, in heights, from the middle of the prototype's axis. */
static inline vec3s weald_project(const weald_projection *projection, vec3s position) {
    vec3s point = glms_vec3_scale(position, projection->scale);
    point.y -= 0.5F;
    return weald_vec3(point.x, glms_vec3_dot(point, projection->up),
                      glms_vec3_dot(point, projection->to_eye));
}

/* The least and the greatest corner of a projected level. The box is never flat. */
void weald_projection_frame(const weald_projection *projection, const weald_level *level,
                            vec3s corners[2]);

/* A crown's mean radius, from the sides of its frame as seen from above. */
static inline float weald_frame_spread(float left, float right, float bottom, float top) {
    return (right - left + top - bottom) / 4;
}
