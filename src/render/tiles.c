#include "render/tiles.h"

enum { UNIT_COLOR, UNIT_PARENT, UNIT_SURFACE, UNIT_GRAIN, UNIT_SHADOW, UNIT_OVERLAY };
enum { ALL_QUADRANTS = 15 };

static const float BLEND_START = 0.72F; /* Of the reach, as in common.glsl's `morph_weight`. */

typedef struct {
    GLuint vertex_array, buffers[2];
    GLuint color, surface;
} uploaded_tile;

bool tiles_create(tile_pass *pass, const weald_landscape *landscape, weald_error *error) {
    static const char *const variants[TILE_VARIANTS] = {"PLAIN", "BLENDED", "CLOSE", "OVERLAY",
                                                        "WALL"};
    static const char *const samplers[] = {"color",      "parent_color", "surface", "grain",
                                           "shadow_map", "overlay",      NULL};
    *pass = (tile_pass){.landscape = landscape};
    for (int variant = 0; variant < TILE_VARIANTS; variant++) {
        pass->programs[variant] = gl_program("tile", variants[variant], samplers, error);
        if (!pass->programs[variant]) {
            return false;
        }
        pass->placement_locations[variant] =
            glGetUniformLocation(pass->programs[variant], "placement");
    }
    pass->grain = gl_upload_texture(&landscape->grain, GL_REPEAT);
    return true;
}

void tiles_free(tile_pass *pass) {
    for (int variant = 0; variant < TILE_VARIANTS; variant++) {
        glDeleteProgram(pass->programs[variant]);
    }
    glDeleteTextures(1, &pass->grain);
    glDeleteTextures(1, &pass->overlay);
}

void tiles_overlay(tile_pass *pass, const weald_image *picture, weald_region region) {
    glDeleteTextures(1, &pass->overlay);
    pass->overlay = 0;
    pass->overlaid = region;
    if (picture) {
        pass->overlay = gl_texture(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_CLAMP_TO_EDGE);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, picture->width, picture->height, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, picture->pixels);
        glGenerateMipmap(GL_TEXTURE_2D);
    }
}

static void release_tile(void *copy) {
    uploaded_tile *uploaded = copy;
    glDeleteVertexArrays(1, &uploaded->vertex_array);
    glDeleteBuffers(2, uploaded->buffers);
    glDeleteTextures(1, &uploaded->color);
    glDeleteTextures(1, &uploaded->surface);
    free(uploaded);
}

static bool upload_tile(weald_tile *tile, weald_error *error) {
    if (tile->upload.copy) {
        return true;
    }
    uploaded_tile *uploaded = gl_has_room(gl_texture_bytes(&tile->color, 2), error)
                                  ? weald_allocate(1, sizeof *uploaded, error)
                                  : NULL;
    if (!uploaded) {
        return false;
    }
    tile->upload = (weald_upload){uploaded, release_tile};
    const weald_tile_mesh *mesh = &tile->mesh;
    glGenVertexArrays(1, &uploaded->vertex_array);
    glBindVertexArray(uploaded->vertex_array);
    glGenBuffers(2, uploaded->buffers);
    glBindBuffer(GL_ARRAY_BUFFER, uploaded->buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(mesh->vertices.count * sizeof(weald_tile_vertex)),
                 mesh->vertices.items, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, uploaded->buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(mesh->indices.count * sizeof(uint16_t)),
                 mesh->indices.items, GL_STATIC_DRAW);
    gl_attribute(0, 4, GL_FLOAT, sizeof(weald_tile_vertex), offsetof(weald_tile_vertex, place));
    gl_attribute(1, 1, GL_FLOAT, sizeof(weald_tile_vertex), offsetof(weald_tile_vertex, canopy));
    uploaded->color = gl_upload_texture(&tile->color, GL_CLAMP_TO_EDGE);
    uploaded->surface =
        tile->surface.count ? gl_upload_texture(&tile->surface, GL_CLAMP_TO_EDGE) : 0;
    return true;
}

static tile_variant variant_for(const tile_pass *pass, const weald_tile_draw *shown,
                                const frame_settings *settings) {
    const weald_tile *tile = shown->tile;
    const double *eye = settings->view.eye;
    weald_box box = {{tile->x, tile->y, tile->low},
                     {tile->x + tile->size, tile->y + tile->size, tile->high}};
    vec3s furthest;
    for (int axis = 0; axis < 3; axis++) {
        furthest.raw[axis] = (float)fmax(eye[axis] - box.min[axis], box.max[axis] - eye[axis]);
    }
    if (pass->overlay) {
        return TILE_OVERLAY;
    }
    if (weald_tile_is_finest(tile, pass->landscape) &&
        weald_box_distance(&box, eye) < 2 * settings->shadow_radius) {
        return TILE_CLOSE;
    }

    bool is_grown = shown->presence == 1 && glms_vec3_norm(furthest) < BLEND_START * shown->reach;
    return is_grown || shown->parent == tile ? TILE_PLAIN : TILE_BLENDED;
}

static void use_variant(const tile_pass *pass, tile_variant variant, const weald_tile_draw *shown,
                        const weald_view *view) {
    const weald_tile *tile = shown->tile;
    weald_region map = pass->overlay ? pass->overlaid : pass->landscape->ground.region;
    double width = map.x1 - map.x0;
    double depth = map.y1 - map.y0;
    bool is_root = shown->parent == tile;
    const vec4s placement[4] = {
        glms_vec4(frame_from_eye(view, tile->x, tile->y, 0), (float)tile->size),
        {{0.5F * (float)(tile->quadrant & 1), 0.5F * (float)(tile->quadrant >> 1),
          is_root ? FLT_MAX : shown->reach, shown->presence}},
        {{(float)((tile->x - map.x0) / width), (float)((tile->y - map.y0) / depth),
          (float)(tile->size / width), (float)(tile->size / depth)}},
        {{pass->landscape->ground.base,
          pass->landscape->ground.highest - pass->landscape->ground.base, 0, 0}},
    };
    glUseProgram(pass->programs[variant]);
    glUniform4fv(pass->placement_locations[variant], WEALD_COUNT(placement), placement[0].raw);
}

static void draw_runs(const weald_tile_mesh *mesh, int first, int end) {
    size_t start = mesh->run_starts[first];
    glDrawElements(GL_TRIANGLES, (GLsizei)(mesh->run_starts[end] - start), GL_UNSIGNED_SHORT,
                   (const void *)(start * sizeof(uint16_t)));
}

/* Draws the run `first` + q for each quadrant q that is shown. */
static void draw_quadrants(const weald_tile_draw *shown, int first) {
    if (shown->quadrants == ALL_QUADRANTS) {
        draw_runs(&shown->tile->mesh, first, first + 4);
        return;
    }
    for (int quadrant = 0; quadrant < 4; quadrant++) {
        if (shown->quadrants >> quadrant & 1) {
            draw_runs(&shown->tile->mesh, first + quadrant, first + quadrant + 1);
        }
    }
}

/* A tile with no surface texture never samples one, but a driver recompiles for an unbound unit. */
static void bind_tile(const weald_tile_draw *shown) {
    const uploaded_tile *own = shown->tile->upload.copy;
    const uploaded_tile *parent = shown->parent->upload.copy;
    glBindVertexArray(own->vertex_array);
    gl_bind_texture(UNIT_COLOR, GL_TEXTURE_2D, own->color);
    gl_bind_texture(UNIT_PARENT, GL_TEXTURE_2D, parent->color);
    gl_bind_texture(UNIT_SURFACE, GL_TEXTURE_2D, own->surface ? own->surface : own->color);
}

static void draw_tile(const tile_pass *pass, const weald_tile_draw *shown,
                      const frame_settings *settings) {
    const weald_tile_mesh *mesh = &shown->tile->mesh;
    bind_tile(shown);
    use_variant(pass, variant_for(pass, shown, settings), shown, &settings->view);
    draw_quadrants(shown, 0);
    if (shown->quadrants != ALL_QUADRANTS) {
        draw_runs(mesh, WEALD_RUN_INNER_SKIRTS, WEALD_RUN_INNER_SKIRTS + 1);
    }
    if (mesh->run_starts[WEALD_RUNS] > mesh->run_starts[WEALD_RUN_WALLS]) {
        use_variant(pass, TILE_WALL, shown, &settings->view);
        draw_quadrants(shown, WEALD_RUN_WALLS);
    }
}

bool tiles_draw(const tile_pass *pass, const weald_draw_list *draw_list,
                const frame_settings *settings, GLuint shadow_map, weald_error *error) {
    for (size_t i = 0; i < draw_list->tiles.count; i++) {
        if (!upload_tile(draw_list->tiles.items[i].tile, error) ||
            !upload_tile(draw_list->tiles.items[i].parent, error)) {
            return false;
        }
    }
    gl_bind_texture(UNIT_GRAIN, GL_TEXTURE_2D, pass->grain);
    gl_bind_texture(UNIT_SHADOW, GL_TEXTURE_2D, shadow_map);
    gl_bind_texture(UNIT_OVERLAY, GL_TEXTURE_2D, pass->overlay);
    glEnable(GL_CULL_FACE);
    for (size_t i = 0; i < draw_list->tiles.count; i++) {
        draw_tile(pass, &draw_list->tiles.items[i], settings);
    }
    glDisable(GL_CULL_FACE);
    return true;
}

void tiles_warm_up(const tile_pass *pass, const weald_tile_draw *shown, const weald_view *view) {
    bind_tile(shown);
    for (int variant = TILE_PLAIN; variant <= TILE_CLOSE; variant++) {
        use_variant(pass, variant, shown, view);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, NULL);
    }
}
