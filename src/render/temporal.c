#include "render/temporal.h"

bool temporal_create(temporal_pass *pass, weald_error *error) {
    static const char *const samplers[] = {"frame", "depths", "history", NULL};
    *pass = (temporal_pass){.program = gl_program("temporal", NULL, samplers, error)};
    glGenVertexArrays(1, &pass->vertex_array);
    return pass->program != 0;
}

void temporal_free(temporal_pass *pass) {
    glDeleteProgram(pass->program);
    glDeleteVertexArrays(1, &pass->vertex_array);
    framebuffer_free(&pass->history);
}

vec2s temporal_jitter(const temporal_pass *pass) {
    /* A rotated grid, ordered so that each pair of offsets sums to zero. */
    static const vec2s offsets[] = {
        {{0.1F, 0.3F}}, {{-0.1F, -0.3F}}, {{0.3F, -0.1F}}, {{-0.3F, 0.1F}}};
    return offsets[pass->frame % 4];
}

/* From this frame's screen, with its depths, to the last one's. */
static mat4s to_history(const temporal_pass *pass, const frame_settings *settings) {
    const double *eye = settings->view.eye;
    mat4s moved = glms_translate_make(frame_from_eye(&pass->view, eye[0], eye[1], eye[2]));
    mat4s from_screen = glms_mat4_inv(frame_projection(&settings->view, settings->near));
    return glms_mat4_mul(frame_projection(&pass->view, settings->near),
                         glms_mat4_mul(moved, from_screen));
}

/* There are no motion vectors for wind, so everything near is assumed to sway as leaves do. That
 * blur is more visible than the camera's, so it is weighted several times more. */
static float sway_since(const temporal_pass *pass, const frame_settings *settings) {
    const double share_of_wind = 0.25;
    double metres = share_of_wind * settings->wind.speed * fabs(settings->time - pass->time);
    return (float)(metres / settings->near);
}

bool temporal_resolve(temporal_pass *pass, const framebuffer *frame, const frame_settings *settings,
                      framebuffer *target, weald_error *error) {
    const float most_kept = 0.65F; /* More would smear what sways. */
    framebuffer older = pass->history;
    pass->history = *target;
    *target = older;
    if (!framebuffer_bind(target, frame->width, frame->height, error)) {
        return false;
    }
    bool has_history = pass->frame++ > 0;
    pass->view = has_history ? pass->view : settings->view;
    glUseProgram(pass->program);
    glUniformMatrix4fv(glGetUniformLocation(pass->program, "to_history"), 1, GL_FALSE,
                       to_history(pass, settings).raw[0]);
    glUniform1f(glGetUniformLocation(pass->program, "most_kept"), has_history ? most_kept : 0);
    glUniform1f(glGetUniformLocation(pass->program, "sway"), sway_since(pass, settings));
    gl_bind_texture(0, GL_TEXTURE_2D, frame->color);
    gl_bind_texture(1, GL_TEXTURE_2D, frame->depth);
    gl_bind_texture(2, GL_TEXTURE_2D, pass->history.color);
    glDisable(GL_DEPTH_TEST);
    glBindVertexArray(pass->vertex_array);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    pass->view = settings->view;
    pass->time = settings->time;
    return true;
}
