#include "render/ground_cover.h"

#include "scene/ground_pictures.h"

enum { UNIT_PICTURES = 1, UNIT_SHADOW, UNIT_GRAIN };

bool ground_cover_create(ground_cover_pass *pass, weald_error *error) {
    static const char *const samplers[] = {"table", "pictures", "shadow_map", "grain", NULL};
    *pass = (ground_cover_pass){.program = gl_program("ground_cover", NULL, samplers, error),
                                .quads = quads_create()};
    weald_mipmap pictures[WEALD_TUFT_KINDS] = {0};
    const weald_mipmap *layers[WEALD_TUFT_KINDS];
    bool painted = pass->program != 0;
    for (int kind = 0; kind < WEALD_TUFT_KINDS; kind++) {
        painted = painted && weald_tuft_picture(kind, &pictures[kind], error);
        layers[kind] = &pictures[kind];
    }
    pass->pictures =
        painted ? gl_upload_texture_array(layers, WEALD_TUFT_KINDS, GL_CLAMP_TO_EDGE) : 0;
    for (int kind = 0; kind < WEALD_TUFT_KINDS; kind++) {
        weald_mipmap_free(&pictures[kind]);
    }
    return painted;
}

void ground_cover_free(ground_cover_pass *pass) {
    glDeleteProgram(pass->program);
    glDeleteTextures(1, &pass->pictures);
    quads_free(&pass->quads);
}

bool ground_cover_draw(ground_cover_pass *pass, const weald_draw_list *draw_list, GLuint shadow_map,
                       GLuint grain, weald_error *error) {
    glUseProgram(pass->program);
    gl_bind_texture(UNIT_PICTURES, GL_TEXTURE_2D_ARRAY, pass->pictures);
    gl_bind_texture(UNIT_SHADOW, GL_TEXTURE_2D, shadow_map);
    gl_bind_texture(UNIT_GRAIN, GL_TEXTURE_2D, grain);
    return quads_draw(&pass->quads, draw_list->tufts.items, draw_list->tufts.count,
                      sizeof(weald_tuft), error);
}
