/* One triangle covers the screen, and lawn.glsl finds where each pixel's ray meets the ground. */
#include "render/lawn.h"

#include "core/noise.h"

enum { UNIT_MOTTLING, UNIT_SHADOW };
enum { MOTTLING_SIDE = 256 };

/* Noise from 0 to 1 that repeats with the picture: `coarsest` features a side and finer ones. */
static uint8_t mottle(int coarsest, int x, int y) {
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
static bool paint_mottling(weald_mipmap *mottling, weald_error *error) {
    weald_image image;
    if (!weald_image_create(&image, MOTTLING_SIDE, MOTTLING_SIDE, error)) {
        return false;
    }
    for (int y = 0; y < MOTTLING_SIDE; y++) {
        for (int x = 0; x < MOTTLING_SIDE; x++) {
            *weald_image_at(&image, x, y) =
                (weald_pixel){mottle(4, x, y), mottle(64, x, y), 0, 255};
        }
    }
    return weald_mipmap_build(mottling, &image, WEALD_ALPHA_IS_DATA, error);
}

bool lawn_create(lawn_pass *lawn, weald_error *error) {
    static const char *const samplers[] = {"mottling", "shadow_map", NULL};
    *lawn = (lawn_pass){.program = gl_program("lawn", NULL, samplers, error)};
    weald_mipmap mottling = {0};
    bool made = lawn->program && paint_mottling(&mottling, error);
    if (made) {
        glGenVertexArrays(1, &lawn->vertex_array);
        lawn->mottling = gl_picture(&mottling, GL_REPEAT);
    }
    weald_mipmap_free(&mottling);
    return made;
}

void lawn_free(lawn_pass *lawn) {
    glDeleteProgram(lawn->program);
    glDeleteVertexArrays(1, &lawn->vertex_array);
    glDeleteTextures(1, &lawn->mottling);
    *lawn = (lawn_pass){0};
}

void lawn_draw(const lawn_pass *lawn, const framebuffer *shadow_map) {
    glUseProgram(lawn->program);
    glBindVertexArray(lawn->vertex_array);
    gl_bind_texture(UNIT_MOTTLING, GL_TEXTURE_2D, lawn->mottling);
    gl_bind_texture(UNIT_SHADOW, GL_TEXTURE_2D, shadow_map->color);
    glDepthFunc(GL_LEQUAL);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthFunc(GL_LESS);
}
