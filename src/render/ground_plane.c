/* One triangle covers the screen, and ground_plane.glsl finds where each pixel's ray meets the
 * ground. */
#include "render/ground_plane.h"

#include "core/noise.h"

enum { UNIT_NOISE, UNIT_SHADOW };
enum { MOTTLING_SIDE = 256 };

/* Noise from 0 to 1 that repeats with the picture: `coarsest` features a side and finer ones. */
static uint8_t tiling_noise(int coarsest, int x, int y) {
    float sum = 0.5F;
    float strength = 0.3F;
    for (int period = coarsest; period < MOTTLING_SIDE; period *= 2) {
        double scale = (double)period / MOTTLING_SIDE;
        sum += strength *
               weald_tiled_noise(coarsest, (x + 0.5) * scale, (y + 0.5) * scale, period, period);
        strength *= 0.65F;
    }
    return weald_byte(sum);
}

/* Red holds patches, and green the grain of the grass. */
static bool paint_noise(weald_mipmap *noise, weald_error *error) {
    weald_image image;
    if (!weald_image_create(&image, MOTTLING_SIDE, MOTTLING_SIDE, error)) {
        return false;
    }
    for (int y = 0; y < MOTTLING_SIDE; y++) {
        for (int x = 0; x < MOTTLING_SIDE; x++) {
            *weald_image_at(&image, x, y) =
                (weald_pixel){tiling_noise(4, x, y), tiling_noise(64, x, y), 0, 255};
        }
    }
    return weald_mipmap_build(noise, &image, WEALD_ALPHA_IS_DATA, error);
}

bool ground_plane_create(ground_plane_pass *plane, weald_error *error) {
    static const char *const samplers[] = {"noise", "shadow_map", NULL};
    *plane = (ground_plane_pass){.program = gl_program("ground_plane", NULL, samplers, error)};
    weald_mipmap noise = {0};
    bool made = plane->program && paint_noise(&noise, error);
    if (made) {
        glGenVertexArrays(1, &plane->vertex_array);
        plane->noise = gl_upload_texture(&noise, GL_REPEAT);
    }
    weald_mipmap_free(&noise);
    return made;
}

void ground_plane_free(ground_plane_pass *plane) {
    glDeleteProgram(plane->program);
    glDeleteVertexArrays(1, &plane->vertex_array);
    glDeleteTextures(1, &plane->noise);
    *plane = (ground_plane_pass){0};
}

void ground_plane_draw(const ground_plane_pass *plane, const framebuffer *shadow_map) {
    glUseProgram(plane->program);
    glBindVertexArray(plane->vertex_array);
    gl_bind_texture(UNIT_NOISE, GL_TEXTURE_2D, plane->noise);
    gl_bind_texture(UNIT_SHADOW, GL_TEXTURE_2D, shadow_map->color);
    glDepthFunc(GL_LEQUAL);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthFunc(GL_LESS);
}
