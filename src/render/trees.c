#include "render/trees.h"

#include "render/pool.h"

enum { BARK, LEAVES, BATCH_COUNT };
enum { UNIT_PICTURES, UNIT_TABLE };

/* The arguments of one glMultiDrawElementsBaseVertex. */
typedef struct {
    WEALD_LIST(GLsizei) counts;
    WEALD_LIST(const void *) offsets;
    WEALD_LIST(GLint) bases;
} batch;

struct tree_pass {
    GLuint programs[BATCH_COUNT], shadow_program;
    GLuint pictures, vertex_array;
    buffer_pool pool;
    WEALD_LIST(bool) slots_taken;
    WEALD_LIST(vec4s) rows; /* One for each slot, then two for each bone in view. */
    gl_texture_buffer table;
    batch batches[BATCH_COUNT];
};

/* A mesh in the pool: its vertices, then its indices. */
typedef struct {
    tree_pass *pass;
    pool_span span;
    uint16_t slot;
} pooled_mesh;

tree_pass *trees_create(weald_error *error) {
    static const char *const samplers[] = {"pictures", "table", NULL};
    tree_pass *pass = weald_allocate(1, sizeof *pass, error);
    if (!pass) {
        return NULL;
    }
    pass->pool.unit = sizeof(weald_lit_vertex);
    pass->table = gl_texture_buffer_create();
    glGenVertexArrays(1, &pass->vertex_array);
    pass->programs[BARK] = gl_program("tree", "BARK", samplers, error);
    pass->programs[LEAVES] = gl_program("tree", "LEAVES", samplers, error);
    pass->shadow_program = gl_program("tree", "SHADOW", samplers, error);
    if (!pass->programs[BARK] || !pass->programs[LEAVES] || !pass->shadow_program) {
        trees_free(pass);
        return NULL;
    }
    return pass;
}

void trees_free(tree_pass *pass) {
    if (!pass) {
        return;
    }
    for (int i = 0; i < BATCH_COUNT; i++) {
        glDeleteProgram(pass->programs[i]);
        free(pass->batches[i].counts.items);
        free(pass->batches[i].offsets.items);
        free(pass->batches[i].bases.items);
    }
    glDeleteProgram(pass->shadow_program);
    glDeleteTextures(1, &pass->pictures);
    glDeleteVertexArrays(1, &pass->vertex_array);
    gl_texture_buffer_free(&pass->table);
    pool_free(&pass->pool);
    free(pass->slots_taken.items);
    free(pass->rows.items);
    free(pass);
}

bool trees_use_materials(tree_pass *pass, const weald_material_set *sets, int count,
                         weald_error *error) {
    int layers = count > 0 ? sets[count - 1].first_layer + sets[count - 1].count : 0;
    if (layers > 0 && !gl_has_room(gl_texture_bytes(sets->layers, layers), error)) {
        return false;
    }
    const weald_mipmap **pictures = weald_allocate(layers, sizeof(weald_mipmap *), error);
    if (!pictures) {
        return false;
    }
    for (int set = 0; set < count; set++) {
        for (int i = 0; i < sets[set].count; i++) {
            pictures[sets[set].first_layer + i] = &sets[set].layers[i];
        }
    }
    glDeleteTextures(1, &pass->pictures);
    pass->pictures = gl_upload_texture_array(pictures, layers, GL_REPEAT);
    free(pictures);
    return gl_check(error);
}

static void release_mesh(void *copy) {
    pooled_mesh *pooled = copy;
    pool_release(&pooled->pass->pool, pooled->span);
    pooled->pass->slots_taken.items[pooled->slot] = false;
    free(pooled);
}

static bool find_free_slot(tree_pass *pass, uint16_t *slot, weald_error *error) {
    size_t index = 0;
    while (index < pass->slots_taken.count && pass->slots_taken.items[index]) {
        index++;
    }
    if (index > UINT16_MAX) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "more than %d tree meshes at once; try a lower --quality", UINT16_MAX);
    }
    *slot = (uint16_t)index;
    return index < pass->slots_taken.count || weald_list_push(&pass->slots_taken, false, error);
}

/* `start` is in the pool's units. */
static void write_pool(const tree_pass *pass, size_t start, const void *data, size_t bytes) {
    glBindBuffer(GL_ARRAY_BUFFER, pass->pool.buffer);
    glBufferSubData(GL_ARRAY_BUFFER, (GLintptr)(start * pass->pool.unit), (GLsizeiptr)bytes, data);
}

static void write_indices(const tree_pass *pass, const weald_lit_mesh *part) {
    const pooled_mesh *pooled = part->upload.copy;
    write_pool(pass, pooled->span.start + part->vertices.count, part->indices.items,
               part->indices.count * sizeof(uint32_t));
}

static bool upload_mesh(tree_pass *pass, weald_lit_mesh *part, weald_error *error) {
    size_t vertex_bytes = part->vertices.count * sizeof(weald_lit_vertex);
    size_t index_bytes = part->indices.count * sizeof(uint32_t);
    pooled_mesh *pooled = weald_allocate(1, sizeof *pooled, error);
    if (!pooled || !find_free_slot(pass, &pooled->slot, error) ||
        !pool_allocate(&pass->pool, vertex_bytes + index_bytes, &pooled->span, error)) {
        free(pooled);
        return false;
    }
    pooled->pass = pass;
    pass->slots_taken.items[pooled->slot] = true;
    part->upload = (weald_upload){pooled, release_mesh};
    for (size_t i = 0; i < part->vertices.count; i++) {
        part->vertices.items[i].slot = pooled->slot;
    }
    write_pool(pass, pooled->span.start, part->vertices.items, vertex_bytes);
    write_indices(pass, part);
    return true;
}

static bool update_mesh(tree_pass *pass, const weald_mesh_draw *shown, const weald_view *view,
                        weald_error *error) {
    const weald_lit_instance_options *tree = &shown->instance->options;
    float height = shown->instance->bounds[1].y * shown->instance->stance.scale;
    vec3s to_middle = frame_from_eye(view, tree->x, tree->y, tree->z + height / 2);
    vec3s to_eye = glms_quat_rotatev(glms_quat_conjugate(shown->instance->orientation),
                                     glms_vec3_normalize(glms_vec3_negate(to_middle)));
    bool turned = weald_lit_mesh_sort(shown->part, to_eye);
    if (!shown->part->upload.copy) {
        return upload_mesh(pass, shown->part, error);
    }
    if (turned) {
        write_indices(pass, shown->part);
    }
    return true;
}

/* Each bone is a rotation, then a translation from the eye with the tree's scale. */
static bool add_bones(tree_pass *pass, const weald_lit_instance *instance, const weald_view *view,
                      weald_error *error) {
    size_t bones;
    const weald_pose *poses = weald_lit_instance_poses(instance, &bones);
    if (!weald_list_reserve(&pass->rows, 2 * bones, error)) {
        return false;
    }
    vec3s foot =
        frame_from_eye(view, instance->options.x, instance->options.y, instance->options.z);
    for (size_t bone = 0; bone < bones; bone++) {
        versors rotation = glms_quat_mul(instance->orientation, poses[bone].rotation);
        vec3s translation =
            weald_along(foot, weald_lit_instance_offset(instance, poses[bone].translation),
                        1 + instance->growth);
        pass->rows.items[pass->rows.count++] =
            (vec4s){{rotation.x, rotation.y, rotation.z, rotation.w}};
        pass->rows.items[pass->rows.count++] =
            glms_vec4(translation, instance->stance.scale * (1 + instance->growth));
    }
    return true;
}

static bool add_to_batch(tree_pass *pass, const weald_mesh_draw *shown, size_t first_bone,
                         weald_error *error) {
    const weald_lit_mesh *part = shown->part;
    const pooled_mesh *pooled = part->upload.copy;
    batch *calls = &pass->batches[part->is_foliage ? LEAVES : BARK];
    size_t index_offset = (pooled->span.start + part->vertices.count) * pass->pool.unit;
    pass->rows.items[pooled->slot] = (vec4s){{(float)first_bone, shown->from, shown->to, 0}};
    return weald_list_push(&calls->offsets, (const void *)index_offset, error) &&
           weald_list_push(&calls->bases, (GLint)pooled->span.start, error) &&
           weald_list_push(&calls->counts, (GLsizei)part->indices.count, error);
}

static void describe_vertices(const tree_pass *pass) {
    const size_t stride = sizeof(weald_lit_vertex);
    glBindVertexArray(pass->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, pass->pool.buffer);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, pass->pool.buffer);
    gl_attribute(0, 4, GL_FLOAT, stride, offsetof(weald_lit_vertex, position));
    gl_attribute(1, 2, GL_FLOAT, stride, offsetof(weald_lit_vertex, uv));
    gl_attribute(2, 4, GL_BYTE, stride, offsetof(weald_lit_vertex, normal));
    gl_attribute(3, 4, GL_UNSIGNED_BYTE, stride, offsetof(weald_lit_vertex, sun));
    gl_attribute(4, 4, GL_UNSIGNED_BYTE, stride, offsetof(weald_lit_vertex, tint));
    gl_attribute(5, 4, GL_UNSIGNED_SHORT, stride, offsetof(weald_lit_vertex, bones));
}

bool trees_gather(tree_pass *pass, const weald_mesh_draw *parts, size_t count,
                  const weald_view *view, weald_error *error) {
    for (batch *calls = pass->batches; calls < pass->batches + BATCH_COUNT; calls++) {
        calls->counts.count = calls->offsets.count = calls->bases.count = 0;
    }
    for (size_t i = 0; i < count; i++) {
        if (!update_mesh(pass, &parts[i], view, error)) {
            return false;
        }
    }
    pass->rows.count = 0;
    if (!weald_list_reserve(&pass->rows, pass->slots_taken.count, error)) {
        return false;
    }
    pass->rows.count = pass->slots_taken.count;
    size_t first_bone = 0;
    for (size_t i = 0; i < count; i++) {
        bool new_tree = i == 0 || parts[i].instance != parts[i - 1].instance;
        first_bone = new_tree ? pass->rows.count : first_bone;
        if ((new_tree && !add_bones(pass, parts[i].instance, view, error)) ||
            !add_to_batch(pass, &parts[i], first_bone, error)) {
            return false;
        }
    }
    if (count > 0) {
        gl_texture_buffer_fill(&pass->table, UNIT_TABLE, pass->rows.items,
                               pass->rows.count * sizeof(vec4s));
        describe_vertices(pass);
    }
    return true;
}

static void draw_batch(const tree_pass *pass, const batch *calls, int which, GLuint program) {
    if (calls->counts.count == 0) {
        return;
    }
    glUseProgram(program);
    glBindVertexArray(pass->vertex_array);
    gl_bind_texture(UNIT_TABLE, GL_TEXTURE_BUFFER, pass->table.texture);
    gl_bind_texture(UNIT_PICTURES, GL_TEXTURE_2D_ARRAY, pass->pictures);
    GLint wrap = which == BARK ? GL_REPEAT : GL_CLAMP_TO_EDGE;
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, wrap);
    if (which == BARK) {
        glEnable(GL_CULL_FACE);
    }
    glMultiDrawElementsBaseVertex(GL_TRIANGLES, calls->counts.items, GL_UNSIGNED_INT,
                                  calls->offsets.items, (GLsizei)calls->counts.count,
                                  calls->bases.items);
    glDisable(GL_CULL_FACE);
}

void trees_cast_shadows(const tree_pass *pass) {
    draw_batch(pass, &pass->batches[BARK], BARK, pass->shadow_program);
    draw_batch(pass, &pass->batches[LEAVES], LEAVES, pass->shadow_program);
}

void trees_draw(const tree_pass *pass) {
    glEnable(GL_DEPTH_TEST);
    draw_batch(pass, &pass->batches[BARK], BARK, pass->programs[BARK]);
    draw_batch(pass, &pass->batches[LEAVES], LEAVES, pass->programs[LEAVES]);
}

bool trees_warm_up(tree_pass *pass, weald_error *error) {
    const struct {
        weald_lit_vertex vertex;
        uint32_t indices[3];
    } blank = {0};
    const vec4s rows[2] = {0};
    pool_span span;
    if (!pool_allocate(&pass->pool, sizeof blank, &span, error)) {
        return false;
    }
    write_pool(pass, span.start, &blank, sizeof blank);
    gl_texture_buffer_fill(&pass->table, UNIT_TABLE, rows, sizeof rows);
    describe_vertices(pass);
    batch calls = {{&(GLsizei){3}, 1, 1},
                   {&(const void *){(const void *)((span.start + 1) * pass->pool.unit)}, 1, 1},
                   {&(GLint){(GLint)span.start}, 1, 1}};
    draw_batch(pass, &calls, BARK, pass->programs[BARK]);
    draw_batch(pass, &calls, LEAVES, pass->programs[LEAVES]);
    pool_release(&pass->pool, span);
    return true;
}
