/* Draws a face list one depth zone at a time, each with the whole of the depth buffer.
 *
 * The paper goes from near to far, behind a stencil, for the sake of its occlusion queries. Here
 * occlusion is already resolved, so far to near needs only a clear between zones. */
#include "render/solids.h"

static const vec3s BACKDROP = {{0.055F, 0.075F, 0.11F}};

/* Neighbouring zones overlap by this ratio, so that no crack opens between them. */
static const float ZONE_OVERLAP = 1.01F;

bool solids_create(solids_pass *solids, const weald_mipmap *pattern, weald_error *error) {
    *solids = (solids_pass){
        .program = gl_program("solids", NULL, (const char *const[]){"pattern", NULL}, error)};
    if (!solids->program) {
        return false;
    }
    glUniform3fv(glGetUniformLocation(solids->program, "backdrop"), 1, BACKDROP.raw);
    glGenVertexArrays(1, &solids->vertex_array);
    glBindVertexArray(solids->vertex_array);
    glGenBuffers(1, &solids->vertices);
    glBindBuffer(GL_ARRAY_BUFFER, solids->vertices);
    const size_t stride = sizeof(weald_face_list_vertex);
    gl_attribute(0, 3, GL_FLOAT, stride, offsetof(weald_face_list_vertex, place));
    gl_attribute(1, 4, GL_UNSIGNED_BYTE, stride, offsetof(weald_face_list_vertex, color));
    gl_attribute(2, 4, GL_UNSIGNED_BYTE, stride, offsetof(weald_face_list_vertex, u));
    solids_set_pattern(solids, pattern);
    return true;
}

void solids_free(solids_pass *solids) {
    if (solids->program) {
        glDeleteProgram(solids->program);
        glDeleteVertexArrays(1, &solids->vertex_array);
        glDeleteBuffers(1, &solids->vertices);
        glDeleteTextures(1, &solids->pattern);
    }
    *solids = (solids_pass){0};
}

void solids_set_pattern(solids_pass *solids, const weald_mipmap *pattern) {
    glDeleteTextures(1, &solids->pattern);
    solids->pattern = gl_upload_texture(pattern, GL_CLAMP_TO_EDGE);
}

bool solids_draw(const solids_pass *solids, const weald_face_list *faces, const weald_view *view,
                 weald_error *error) {
    mat4s projection =
        glms_perspective((float)view->field, (float)view->width / (float)view->height, 1,
                         ZONE_OVERLAP * (1 << WEALD_DEPTH_ZONE_BITS));
    mat4s to_zone = glms_mat4_mul(projection, weald_view_rotation(view));
    glUseProgram(solids->program);
    glUniformMatrix4fv(glGetUniformLocation(solids->program, "zone_to_screen"), 1, GL_FALSE,
                       to_zone.raw[0]);
    glBindVertexArray(solids->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, solids->vertices);
    gl_bind_texture(0, GL_TEXTURE_2D, solids->pattern);
    glEnable(GL_DEPTH_TEST);
    glClearColor(BACKDROP.r, BACKDROP.g, BACKDROP.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    for (size_t i = 0; i < faces->zones.count; i++) {
        const weald_depth_zone *zone = &faces->zones.items[i];
        size_t bytes = zone->vertices.count * sizeof(weald_face_list_vertex);
        if (!gl_has_room(bytes, error)) {
            return false;
        }
        if (bytes > 0) {
            glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT); /* Faster than depth alone. */
            glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)bytes, zone->vertices.items, GL_STREAM_DRAW);
            glDrawArrays(GL_TRIANGLES, 0, (GLsizei)zone->vertices.count);
        }
    }
    return true;
}
