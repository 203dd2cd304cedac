#include "render/gusts.h"

void gusts_update(gust_map *map, const frame_settings *settings) {
    gust_lattice lattice = frame_gust_lattice(settings);
    vec2s leans[GUST_LATTICE_SIDE][GUST_LATTICE_SIDE];
    for (int row = 0; row < GUST_LATTICE_SIDE; row++) {
        for (int column = 0; column < GUST_LATTICE_SIDE; column++) {
            leans[row][column] =
                weald_wind_lean(&settings->wind, lattice.x + column * lattice.spacing,
                                lattice.y + row * lattice.spacing, settings->time);
        }
    }
    glActiveTexture(GL_TEXTURE0 + GL_GUSTS_UNIT);
    if (!map->texture) {
        map->texture = gl_texture(GL_TEXTURE_2D, GL_LINEAR, GL_MIRRORED_REPEAT);
    }
    glBindTexture(GL_TEXTURE_2D, map->texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RG32F, GUST_LATTICE_SIDE, GUST_LATTICE_SIDE, 0, GL_RG,
                 GL_FLOAT, leans);
    glActiveTexture(GL_TEXTURE0);
}

void gusts_free(gust_map *map) {
    glDeleteTextures(1, &map->texture);
    map->texture = 0;
}
