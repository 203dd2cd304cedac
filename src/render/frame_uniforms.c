#include "render/frame_uniforms.h"

#include "render/shadow.h"

/* As common.glsl declares it. */
typedef struct {
    mat4s to_screen, to_shadow;
    vec4s eye_and_time, to_sun, sun, sky, zenith, horizon_and_haze, wind, shadow_ball, gust_lattice;
} uniform_block;

mat4s frame_projection(const weald_view *view, float near) {
    float focal = 2 * (float)weald_view_focal_length(view);
    mat4s projection = glms_mat4_zero();
    projection.m00 = focal / (float)view->width;
    projection.m11 = focal / (float)view->height;
    projection.m22 = projection.m23 = -1;
    projection.m32 = -2 * near;
    return glms_mat4_mul(projection, weald_view_rotation(view));
}

/* Moves by whole texels, so that shadows do not crawl when the camera does. */
static mat4s shadow_projection(const frame_settings *settings) {
    vec3s to_sun = settings->daylight.to_sun;
    float azimuth = glm_rad((float)settings->daylight.azimuth);
    vec3s axes[2] = {weald_vec3(-cosf(azimuth), sinf(azimuth), 0)};
    axes[1] = glms_vec3_cross(to_sun, axes[0]);
    double radius = fmax(settings->shadow_radius, 1e-3);
    double texel = 2 * radius / SHADOW_SIDE;
    mat4s projection = glms_mat4_zero();
    for (int row = 0; row < 2; row++) {
        double centre = 0;
        double eye = 0;
        for (int axis = 0; axis < 3; axis++) {
            centre += axes[row].raw[axis] * settings->shadow_centre[axis];
            eye += axes[row].raw[axis] * settings->view.eye[axis];
            projection.raw[axis][row] = (float)(axes[row].raw[axis] / radius);
        }
        projection.raw[3][row] = (float)((eye - texel * round(centre / texel)) / radius);
    }
    projection.m33 = 1;
    return projection;
}

gust_lattice frame_gust_lattice(const frame_settings *settings) {
    const double finest = 12; /* Metres. It doubles with altitude, so that the places stay put. */
    const weald_view *view = &settings->view;
    double spacing = finest * exp2(floor(log2(fmax(settings->altitude / 250, 1))));
    double ahead = 0.35 * GUST_LATTICE_SIDE * cos(view->pitch);
    return (gust_lattice){
        spacing * round(view->eye[0] / spacing + ahead * sin(view->yaw) - GUST_LATTICE_SIDE / 2.0),
        spacing * round(view->eye[1] / spacing + ahead * cos(view->yaw) - GUST_LATTICE_SIDE / 2.0),
        spacing};
}

void frame_uniforms_set(frame_uniforms *uniforms, const frame_settings *settings) {
    const weald_daylight *light = &settings->daylight;
    const double *eye = settings->view.eye;
    const double time_period = 3600; /* Keeps a float precise. */
    const double *shadow = settings->shadow_centre;
    gust_lattice gusts = frame_gust_lattice(settings);
    uniform_block block = {
        .to_screen = glms_mat4_mul(
            glms_translate_make(weald_vec3(settings->jitter.x, settings->jitter.y, 0)),
            frame_projection(&settings->view, settings->near)),
        .to_shadow = shadow_projection(settings),
        .eye_and_time = {{(float)eye[0], (float)eye[1], (float)eye[2],
                          (float)fmod(settings->time, time_period)}},
        .to_sun = glms_vec4(light->to_sun, 0),
        .sun = glms_vec4(light->sun, 0),
        .sky = glms_vec4(light->sky, 0),
        .zenith = glms_vec4(light->zenith, 0),
        .horizon_and_haze = glms_vec4(
            light->horizon, 1 / weald_daylight_visibility(light, (float)settings->altitude)),
        .wind = {{cosf(settings->wind.direction), sinf(settings->wind.direction),
                  settings->wind.speed, 0}},
        .shadow_ball = glms_vec4(frame_from_eye(&settings->view, shadow[0], shadow[1], shadow[2]),
                                 settings->shadow_radius),
        .gust_lattice = glms_vec4(frame_from_eye(&settings->view, gusts.x - gusts.spacing / 2,
                                                 gusts.y - gusts.spacing / 2, 0),
                                  (float)(1 / (gusts.spacing * GUST_LATTICE_SIDE))),
    };
    if (!uniforms->buffer) {
        glGenBuffers(1, &uniforms->buffer);
    }
    glBindBufferBase(GL_UNIFORM_BUFFER, GL_FRAME_BINDING, uniforms->buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof block, &block, GL_STREAM_DRAW);
}

void frame_uniforms_free(frame_uniforms *uniforms) {
    if (uniforms->buffer) {
        glDeleteBuffers(1, &uniforms->buffer);
    }
    *uniforms = (frame_uniforms){0};
}
