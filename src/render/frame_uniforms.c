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
static mat4s shadow_projection(const frame_settings *setting) {
    vec3s to_sun = setting->daylight.to_sun;
    float azimuth = glm_rad((float)setting->daylight.azimuth);
    vec3s axes[2] = {weald_vec3(-cosf(azimuth), sinf(azimuth), 0)};
    axes[1] = glms_vec3_cross(to_sun, axes[0]);
    double radius = fmax(setting->shadow_radius, 1e-3);
    double texel = 2 * radius / SHADOW_SIDE;
    mat4s projection = glms_mat4_zero();
    for (int row = 0; row < 2; row++) {
        double centre = 0;
        double eye = 0;
        for (int axis = 0; axis < 3; axis++) {
            centre += axes[row].raw[axis] * setting->shadow_centre[axis];
            eye += axes[row].raw[axis] * setting->view.eye[axis];
            projection.raw[axis][row] = (float)(axes[row].raw[axis] / radius);
        }
        projection.raw[3][row] = (float)((eye - texel * round(centre / texel)) / radius);
    }
    projection.m33 = 1;
    return projection;
}

gust_lattice frame_gust_lattice(const frame_settings *setting) {
    const double finest = 12; /* Metres. It doubles with altitude, so that the places stay put. */
    const weald_view *view = &setting->view;
    double spacing = finest * exp2(floor(log2(fmax(setting->altitude / 250, 1))));
    double ahead = 0.35 * GUST_LATTICE_SIDE * cos(view->pitch);
    return (gust_lattice){
        spacing * round(view->eye[0] / spacing + ahead * sin(view->yaw) - GUST_LATTICE_SIDE / 2.0),
        spacing * round(view->eye[1] / spacing + ahead * cos(view->yaw) - GUST_LATTICE_SIDE / 2.0),
        spacing};
}

void frame_uniforms_set(frame_uniforms *shared, const frame_settings *setting) {
    const weald_daylight *light = &setting->daylight;
    const double *eye = setting->view.eye;
    const double time_period = 3600; /* Keeps a float precise. */
    const double *shadow = setting->shadow_centre;
    gust_lattice gusts = frame_gust_lattice(setting);
    uniform_block block = {
        .to_screen =
            glms_mat4_mul(glms_translate_make(weald_vec3(setting->jitter.x, setting->jitter.y, 0)),
                          frame_projection(&setting->view, setting->near)),
        .to_shadow = shadow_projection(setting),
        .eye_and_time = {{(float)eye[0], (float)eye[1], (float)eye[2],
                          (float)fmod(setting->time, time_period)}},
        .to_sun = glms_vec4(light->to_sun, 0),
        .sun = glms_vec4(light->sun, 0),
        .sky = glms_vec4(light->sky, 0),
        .zenith = glms_vec4(light->zenith, 0),
        .horizon_and_haze = glms_vec4(
            light->horizon, 1 / weald_daylight_visibility(light, (float)setting->altitude)),
        .wind = {{cosf(setting->wind.direction), sinf(setting->wind.direction), setting->wind.speed,
                  0}},
        .shadow_ball = glms_vec4(frame_from_eye(&setting->view, shadow[0], shadow[1], shadow[2]),
                                 setting->shadow_radius),
        .gust_lattice = glms_vec4(frame_from_eye(&setting->view, gusts.x - gusts.spacing / 2,
                                                 gusts.y - gusts.spacing / 2, 0),
                                  (float)(1 / (gusts.spacing * GUST_LATTICE_SIDE))),
    };
    if (!shared->buffer) {
        glGenBuffers(1, &shared->buffer);
    }
    glBindBufferBase(GL_UNIFORM_BUFFER, GL_STAGE_BINDING, shared->buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof block, &block, GL_STREAM_DRAW);
}

void frame_uniforms_free(frame_uniforms *shared) {
    if (shared->buffer) {
        glDeleteBuffers(1, &shared->buffer);
    }
    *shared = (frame_uniforms){0};
}
