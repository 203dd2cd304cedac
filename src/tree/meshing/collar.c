/* A rim is shaped by its host and its neighbours, so whatever grows from it is fitted to it. */
#include "tree/meshing/collar.h"

static const float CREST = 0.65F; /* How far along its socket a knob is highest. */

bool weald_collar_is_behind(const weald_mesh *mesh, const weald_socket *socket,
                            const weald_section *section) {
    for (int i = 0; i < weald_rim_count(socket); i++) {
        vec3s offset =
            glms_vec3_sub(mesh->vertices.items[socket->rim[i]].position, section->center);
        if (glms_vec3_dot(offset, section->tangent) >= 0) {
            return false;
        }
    }
    return true;
}

/* The turns round `section` at which the rim's vertices lie, seen along its tangent. */
static void measure_rim(const weald_vertex *vertices, const weald_socket *socket,
                        const weald_section *section, float *turns) {
    int count = weald_rim_count(socket);
    vec3s middle = glms_vec3_zero();
    for (int i = 0; i < count; i++) {
        middle = weald_along(middle, vertices[socket->rim[i]].position, 1 / (float)count);
    }
    vec3s binormal = glms_vec3_cross(section->tangent, section->normal);
    for (int i = 0; i < count; i++) {
        vec3s offset = glms_vec3_sub(vertices[socket->rim[i]].position, middle);
        turns[i] = atan2f(glms_vec3_dot(offset, binormal), glms_vec3_dot(offset, section->normal)) /
                   (2 * GLM_PIf);
    }
}

/* Makes `loop->turns` rise through one turn from the rim's vertex `start`, however it is seen. */
static void unwind_turns(const float *turns, int start, weald_loop *loop) {
    float even = 1 / (float)loop->count;
    loop->turns[0] = 0;
    for (int i = 0; i < loop->count; i++) {
        float step = turns[(start + i + 1) % loop->count] - turns[(start + i) % loop->count];
        step -= floorf(step + 0.25F);
        loop->turns[i + 1] = loop->turns[i] + glm_clamp(step, even / 4, 3 * even);
    }
    float total = loop->turns[loop->count];
    for (int i = 0; i <= loop->count; i++) {
        loop->turns[i] = glm_clamp(turns[start], -0.25F, 0.25F) + loop->turns[i] / total;
    }
}

weald_loop weald_collar_start(weald_surface *surface, const weald_socket *socket,
                              const weald_stem *stem, const weald_station *first) {
    weald_vertex *vertices = surface->mesh->vertices.items;
    weald_loop loop = {.count = weald_rim_count(socket)};
    float turns[WEALD_MOST_RIM] = {0};
    measure_rim(vertices, socket, &first->section, turns);
    int start = 0;
    for (int i = 1; i < loop.count; i++) {
        start = fabsf(turns[i]) < fabsf(turns[start]) ? i : start;
    }
    unwind_turns(turns, start, &loop);
    float v_per_length = stem->repeats / (GLM_PIf * (socket->fork->radius + first->section.radius));
    for (int i = 0; i <= loop.count; i++) {
        uint32_t original = socket->rim[(start + i) % loop.count];
        float behind =
            glms_vec3_dot(glms_vec3_sub(first->section.center, vertices[original].position),
                          first->section.tangent);
        vec2s uv = {{loop.turns[i] * stem->repeats, first->v + behind * v_per_length}};
        loop.vertices[i] = weald_surface_copy(surface, original, uv);
        vertices[loop.vertices[i]].segment = first->section.segment;
    }
    return loop;
}

/* The vertex `angle` radians along a quarter ellipse from a vertex of the rim to the crest. */
static weald_vertex on_dome(weald_vertex rim, const weald_vertex *crest, float angle) {
    vec3s way = glms_vec3_sub(crest->position, rim.position);
    float rise = glms_vec3_dot(way, crest->normal);
    vec3s inward = weald_along(way, crest->normal, -rise);
    float closeness = 1 - cosf(angle);
    rim.position = weald_along(rim.position, inward, closeness);
    rim.position = weald_along(rim.position, crest->normal, rise * sinf(angle));
    float run2 = glms_vec3_norm2(inward) + FLT_MIN;
    rim.normal = glms_vec3_normalize(weald_along(glms_vec3_scale(crest->normal, sinf(angle)),
                                                 inward, -cosf(angle) * glm_max(rise, 0) / run2));
    rim.uv = glms_vec2_lerp(rim.uv, crest->uv, angle / GLM_PI_2f);
    return rim;
}

/* The rim's vertices, in one run of the picture even where they straddle the host's seam. */
static void gather_rim(const weald_mesh *mesh, const weald_socket *socket, float repeats,
                       weald_vertex *rim) {
    int count = weald_rim_count(socket);
    float start = mesh->vertices.items[socket->rim[count - 1]].uv.x;
    for (int i = 0; i < count; i++) {
        rim[i] = mesh->vertices.items[socket->rim[i]];
        rim[i].uv.x += rim[i].uv.x < start ? repeats : 0;
    }
}

void weald_collar_close_knob(weald_surface *surface, const weald_socket *socket, float repeats,
                             float height) {
    weald_vertex rim[WEALD_MOST_RIM] = {0};
    gather_rim(surface->mesh, socket, repeats, rim);
    int count = weald_rim_count(socket), middle = socket->column_count / 2;
    weald_vertex crest = weald_mix_vertices(rim[middle], &rim[count - 2 - middle], CREST);
    float width = glms_vec3_distance(rim[socket->column_count].position, rim[count - 1].position);
    crest.normal = glms_vec3_normalize(crest.normal);
    crest.position = weald_along(crest.position, crest.normal, glm_min(height, 0.7F * width));
    weald_loop loops[WEALD_KNOB_LOOPS + 1];
    for (int level = 0; level <= WEALD_KNOB_LOOPS; level++) {
        float angle = GLM_PI_2f * (float)level / (WEALD_KNOB_LOOPS + 1);
        weald_loop *loop = &loops[level];
        loop->count = count;
        for (int i = 0; i <= count; i++) {
            loop->turns[i] = (float)i / (float)count;
            weald_vertex vertex = on_dome(rim[i % count], &crest, angle);
            loop->vertices[i] = i == count ? loop->vertices[0]
                                : level == 0
                                    ? weald_surface_copy(surface, socket->rim[i], rim[i].uv)
                                    : weald_surface_add(surface, &vertex);
        }
        if (level > 0) {
            weald_surface_join(surface, &loops[level - 1], loop);
        }
    }
    weald_surface_close_tip(surface, &loops[WEALD_KNOB_LOOPS], crest);
}
