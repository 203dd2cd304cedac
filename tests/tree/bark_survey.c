/* Merges vertices by sorting their positions, as an importer would, then counts. */
#include "support/check.h"

#include "tree/bark_survey.h"

typedef struct {
    vec3s position;
    uint32_t vertex;
} placed_vertex;

typedef struct {
    uint32_t ids[3];
} id_triple;

static int by_position(const void *left, const void *right) {
    const placed_vertex *a = left, *b = right;
    for (int i = 0; i < 3; i++) {
        if (a->position.raw[i] != b->position.raw[i]) {
            return a->position.raw[i] < b->position.raw[i] ? -1 : 1;
        }
    }
    return 0;
}

static int by_ids(const void *left, const void *right) {
    const id_triple *a = left, *b = right;
    for (int i = 0; i < 3; i++) {
        if (a->ids[i] != b->ids[i]) {
            return a->ids[i] < b->ids[i] ? -1 : 1;
        }
    }
    return 0;
}

static void *room_for(size_t count, size_t size) {
    void *room = calloc(count + 1, size);
    check_that(room, "out of memory");
    return room;
}

static bool moves_and_shades_alike(const weald_vertex *a, const weald_vertex *b) {
    return glms_vec3_eqv(a->normal, b->normal) && a->bones[0] == b->bones[0] &&
           a->bones[1] == b->bones[1] && a->blend == b->blend;
}

/* The number of each vertex's position. */
static uint32_t *number_positions(const weald_mesh *bark, bark_survey *survey) {
    const weald_vertex *vertices = bark->vertices.items;
    placed_vertex *sorted = room_for(bark->vertices.count, sizeof *sorted);
    uint32_t *ids = room_for(bark->vertices.count, sizeof *ids);
    for (uint32_t i = 0; i < bark->vertices.count; i++) {
        const weald_vertex *vertex = &vertices[i];
        sorted[i] = (placed_vertex){vertex->position, i};
        survey->unsound_vertices += !glms_vec3_isvalid(vertex->position) ||
                                    !isfinite(vertex->uv.x + vertex->uv.y) ||
                                    !(fabsf(glms_vec3_norm(vertex->normal) - 1) < 1e-3F) ||
                                    !(vertex->blend >= 0 && vertex->blend <= 1);
    }
    qsort(sorted, bark->vertices.count, sizeof *sorted, by_position);
    for (size_t i = 0; i < bark->vertices.count; i++) {
        if (i > 0 && by_position(&sorted[i - 1], &sorted[i]) == 0) {
            survey->torn_copies += !moves_and_shades_alike(&vertices[sorted[i - 1].vertex],
                                                           &vertices[sorted[i].vertex]);
        } else {
            survey->positions++;
        }
        ids[sorted[i].vertex] = (uint32_t)survey->positions - 1;
    }
    free(sorted);
    return ids;
}

static uint32_t root_of(uint32_t *parents, uint32_t id) {
    while (parents[id] != id) {
        id = parents[id] = parents[parents[id]];
    }
    return id;
}

static void count_components(const weald_mesh *bark, const uint32_t *ids, bark_survey *survey) {
    uint32_t *parents = room_for(survey->positions, sizeof *parents);
    for (uint32_t i = 0; i < survey->positions; i++) {
        parents[i] = i;
    }
    survey->components = survey->positions;
    for (size_t i = 0; i < bark->indices.count; i++) {
        uint32_t a = root_of(parents, ids[bark->indices.items[i]]);
        uint32_t b = root_of(parents, ids[bark->indices.items[i - i % 3]]);
        survey->components -= a != b;
        parents[a] = b;
    }
    free(parents);
}

/* Lists each face at each of its edges: the edge's lower and higher end, then the far corner,
 * doubled, plus the edge's direction. */
static void count_edges(const weald_mesh *bark, const uint32_t *ids, bark_survey *survey) {
    size_t count = bark->indices.count;
    id_triple *edges = room_for(count + 2, sizeof *edges);
    for (size_t i = 0; i < count; i++) {
        const uint32_t *face = &bark->indices.items[i - i % 3];
        uint32_t a = ids[face[i % 3]], b = ids[face[(i + 1) % 3]], far = ids[face[(i + 2) % 3]];
        edges[i] = (id_triple){{a < b ? a : b, a < b ? b : a, 2 * far + (a < b)}};
    }
    qsort(edges, count, sizeof *edges, by_ids);
    for (size_t i = 0, uses; i < count; i += uses) {
        const uint32_t *first = edges[i].ids, *second = edges[i + 1].ids;
        for (uses = 1; i + uses < count && memcmp(first, edges[i + uses].ids, 8) == 0;) {
            uses++;
        }
        survey->unpaired_edges += uses != 2 || first[2] % 2 == second[2] % 2;
        survey->repeated_faces += uses >= 2 && first[2] / 2 == second[2] / 2;
    }
    free(edges);
}

vec3s mesh_face_normal(const weald_mesh *mesh, size_t triangle) {
    vec3s first = mesh_corner(mesh, triangle, 0)->position;
    return glms_vec3_cross(glms_vec3_sub(mesh_corner(mesh, triangle, 1)->position, first),
                           glms_vec3_sub(mesh_corner(mesh, triangle, 2)->position, first));
}

vec3s mesh_face_center(const weald_mesh *mesh, size_t triangle) {
    vec3s center = glms_vec3_zero();
    for (int corner = 0; corner < 3; corner++) {
        center = weald_along(center, mesh_corner(mesh, triangle, corner)->position, 1.0F / 3);
    }
    return center;
}

static void measure_faces(const weald_mesh *bark, bark_survey *survey) {
    for (size_t i = 0; i < survey->triangles; i++) {
        vec3s normal = mesh_face_normal(bark, i);
        double area = glms_vec3_norm(normal) / 2;
        float agreement = -1;
        for (int corner = 0; corner < 3; corner++) {
            agreement = fmaxf(agreement, glms_vec3_dot(glms_vec3_normalize(normal),
                                                       mesh_corner(bark, i, corner)->normal));
        }
        survey->flat_faces += !(area > 0);
        survey->area += area;
        survey->inverted_area += agreement < -0.5F ? area : 0;
        survey->volume += glms_vec3_dot(normal, mesh_face_center(bark, i)) / 6;
    }
}

bark_survey survey_bark(const weald_mesh *bark) {
    bark_survey survey = {.triangles = bark->indices.count / 3};
    uint32_t *ids = number_positions(bark, &survey);
    count_components(bark, ids, &survey);
    count_edges(bark, ids, &survey);
    measure_faces(bark, &survey);
    free(ids);
    return survey;
}

bark_survey assert_closed_bark(const weald_mesh *bark, const char *name) {
    bark_survey survey = survey_bark(bark);
    check_that(survey.unsound_vertices == 0, "%s: %zu unsound vertices", name,
               survey.unsound_vertices);
    check_that(survey.unpaired_edges == 0, "%s: %zu unpaired edges", name, survey.unpaired_edges);
    check_that(survey.repeated_faces == 0, "%s: %zu repeated faces", name, survey.repeated_faces);
    check_that(survey.flat_faces == 0, "%s: %zu faces without area", name, survey.flat_faces);
    check_that(survey.torn_copies == 0, "%s: %zu torn seams", name, survey.torn_copies);
    /* Euler: V - E + F is 2 for each sphere, and E is 3F / 2. A shared position would lower it. */
    check_that(2 * survey.positions == survey.triangles + 4 * survey.components,
               "%s: %zu positions and %zu faces are not %zu spheres", name, survey.positions,
               survey.triangles, survey.components);
    check_that(survey.triangles == 0 || survey.volume > 0, "%s is inside out", name);
    return survey;
}

/* The sum of the faces' solid angles (Van Oosterom and Strackee 1983). */
double bark_winding(const weald_mesh *bark, vec3s point) {
    double angle = 0;
    for (size_t i = 0; i < bark->indices.count / 3; i++) {
        vec3s to[3];
        for (int corner = 0; corner < 3; corner++) {
            to[corner] =
                glms_vec3_normalize(glms_vec3_sub(mesh_corner(bark, i, corner)->position, point));
        }
        angle += 2 * atan2f(glms_vec3_dot(to[0], glms_vec3_cross(to[1], to[2])),
                            1 + glms_vec3_dot(to[0], to[1]) + glms_vec3_dot(to[1], to[2]) +
                                glms_vec3_dot(to[2], to[0]));
    }
    return angle / (4 * GLM_PI);
}
