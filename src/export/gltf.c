/* Finishes and shapes keep their numbers, as materials and meshes. */
#include "export/gltf.h"

#include "export/gltf_skin.h"

#define INSTANCING "\"EXT_mesh_gpu_instancing\""
#define TRANSMISSION "\"KHR_materials_diffuse_transmission\""
#define SPECULAR "\"KHR_materials_specular\""

typedef struct {
    weald_glb glb;
    const weald_asset *asset;
    bool instancing;
    WEALD_LIST(int) roots; /* The scene's nodes. */
} document;

/* ---- Materials ---- */

static bool add_material(weald_glb *glb, const weald_asset_material *finish, weald_error *error) {
    enum { LINEAR = 9729, TRILINEAR = 9987, REPEAT = 10497, CLAMP = 33071 };
    const float gloss = 0.2F; /* With all of it, leaves that are seen at a slant turn grey. */
    if (!weald_asset_material_print(finish, glb->streams[WEALD_GLB_BUFFER], error)) {
        return false;
    }
    int image = weald_glb_add(
        glb, WEALD_GLB_IMAGES, "{\"name\":\"%s\",\"mimeType\":\"image/%s\",\"bufferView\":%d}",
        finish->name.text, finish->kind == WEALD_MATERIAL_GROUND ? "jpeg" : "png",
        weald_glb_view(glb));
    int wrap = finish->kind == WEALD_MATERIAL_BARK ? REPEAT : CLAMP;
    int sampler = weald_glb_add(glb, WEALD_GLB_SAMPLERS,
                                "{\"magFilter\":%d,\"minFilter\":%d,\"wrapS\":%d,\"wrapT\":%d}",
                                LINEAR, TRILINEAR, wrap, wrap);
    int texture =
        weald_glb_add(glb, WEALD_GLB_TEXTURES, "{\"source\":%d,\"sampler\":%d}", image, sampler);
    FILE *stream = glb->streams[WEALD_GLB_MATERIALS];
    weald_glb_add(glb, WEALD_GLB_MATERIALS,
                  "{\"name\":\"%s\",\"pbrMetallicRoughness\":{\"baseColorTexture\":{\"index\":%d},"
                  "\"metallicFactor\":0,\"roughnessFactor\":%g},"
                  "\"extensions\":{" SPECULAR ":{\"specularFactor\":%g}",
                  finish->name.text, texture, WEALD_ROUGHNESS, gloss);
    if (finish->kind == WEALD_MATERIAL_FOLIAGE) {
        fprintf(stream,
                "," TRANSMISSION ":{\"diffuseTransmissionFactor\":%.3f,"
                "\"diffuseTransmissionColorTexture\":{\"index\":%d}}},"
                "\"alphaMode\":\"MASK\",\"alphaCutoff\":0.5,\"doubleSided\":true}",
                finish->translucency, texture);
    } else {
        fputs("}}", stream);
    }
    return true;
}

/* ---- Meshes ---- */

static void add_attribute(weald_glb *glb, const char *name, int accessor) {
    fprintf(glb->streams[WEALD_GLB_MESHES], ",\"%s\":%d", name, accessor);
}

static weald_glb_layout floats(int width) {
    return (weald_glb_layout){WEALD_GLB_FLOAT, width, WEALD_GLB_VERTICES, false};
}

static void add_traits(weald_glb *glb, const weald_trait *traits, size_t count) {
    const weald_glb_layout color = {WEALD_GLB_UNIT_BYTE, 4, WEALD_GLB_VERTICES, false};
    add_attribute(glb, "COLOR_0",
                  weald_glb_gather(glb, color, traits->tint, sizeof *traits, count));
    add_attribute(glb, "TEXCOORD_1",
                  weald_glb_gather(glb, floats(2), &traits->wind, sizeof *traits, count));
    add_attribute(glb, "TEXCOORD_2",
                  weald_glb_gather(glb, floats(2), &traits->rhythm, sizeof *traits, count));
}

static void add_primitive(weald_glb *glb, const weald_piece *piece, bool is_skinned) {
    const weald_mesh *mesh = &piece->mesh;
    const weald_vertex *first = mesh->vertices.items;
    size_t count = mesh->vertices.count;
    const weald_glb_layout indices = {count <= UINT16_MAX ? WEALD_GLB_SHORT : WEALD_GLB_INT, 1,
                                      WEALD_GLB_INDICES, false};
    const weald_glb_layout positions = {WEALD_GLB_FLOAT, 3, WEALD_GLB_VERTICES, true};
    FILE *stream = glb->streams[WEALD_GLB_MESHES];
    fprintf(
        stream, "{\"material\":%d,\"indices\":%d", piece->finish,
        weald_glb_gather(glb, indices, mesh->indices.items, sizeof(uint32_t), mesh->indices.count));
    fprintf(stream, ",\"attributes\":{\"POSITION\":%d",
            weald_glb_gather(glb, positions, &first->position, sizeof *first, count));
    add_attribute(glb, "NORMAL",
                  weald_glb_gather(glb, floats(3), &first->normal, sizeof *first, count));
    add_attribute(glb, "TEXCOORD_0",
                  weald_glb_gather(glb, floats(2), &first->uv, sizeof *first, count));
    if (piece->traits) {
        add_traits(glb, piece->traits, count);
    }
    if (is_skinned) {
        add_attribute(glb, "JOINTS_0", weald_gltf_add_joints(glb, mesh));
        add_attribute(glb, "WEIGHTS_0", weald_gltf_add_weights(glb, mesh));
    }
    fputs("}}", stream);
}

static void add_mesh(weald_glb *glb, const weald_asset_shape *shape, bool is_skinned) {
    FILE *stream = glb->streams[WEALD_GLB_MESHES];
    weald_glb_add(glb, WEALD_GLB_MESHES, "{\"name\":\"%s\",\"primitives\":[", shape->name.text);
    const char *separator = "";
    for (const weald_piece *piece = shape->pieces; piece < shape->pieces + WEALD_PIECES; piece++) {
        if (!weald_piece_is_empty(piece)) {
            fputs(separator, stream);
            add_primitive(glb, piece, is_skinned);
            separator = ",";
        }
    }
    fputc(']', stream);
    if (shape->species) {
        fputs(",\"extras\":{\"species\":", stream);
        weald_print_quoted(shape->species, stream);
        fputc('}', stream);
    }
    fputc('}', stream);
}

/* ---- Nodes ---- */

static void add_copy(document *self, const weald_instance *tree) {
    versors turn = weald_instance_turn(tree);
    weald_glb_add(&self->glb, WEALD_GLB_NODES,
                  "{\"name\":\"%s_%ju\",\"mesh\":%d,\"translation\":[%.9g,%.9g,%.9g],"
                  "\"rotation\":[0,%.7f,0,%.7f],\"scale\":[%.5g,%.5g,%.5g]}",
                  self->asset->shapes.items[tree->shape].name.text, (uintmax_t)tree->id,
                  tree->shape, tree->position.x, tree->position.y, tree->position.z, turn.y, turn.w,
                  tree->scale, tree->scale, tree->scale);
}

static void add_copies(document *self, const weald_instance *first, size_t count) {
    const weald_glb_layout triples = {.number = WEALD_GLB_FLOAT, .width = 3};
    weald_glb *glb = &self->glb;
    int translation = weald_glb_gather(glb, triples, &first->position, sizeof *first, count);
    for (size_t i = 0; i < count; i++) {
        versors turn = weald_instance_turn(&first[i]);
        fwrite(&turn, sizeof turn, 1, glb->streams[WEALD_GLB_BUFFER]);
    }
    int rotation =
        weald_glb_accessor(glb, (weald_glb_layout){.number = WEALD_GLB_FLOAT, .width = 4});
    for (size_t i = 0; i < count; i++) {
        vec3s size = glms_vec3_broadcast(first[i].scale);
        fwrite(&size, sizeof size, 1, glb->streams[WEALD_GLB_BUFFER]);
    }
    int scale = weald_glb_accessor(glb, triples);
    weald_glb_add(glb, WEALD_GLB_NODES,
                  "{\"name\":\"%s_in_%d_%d\",\"mesh\":%d,\"extensions\":{" INSTANCING
                  ":{\"attributes\":{\"TRANSLATION\":%d,\"ROTATION\":%d,\"SCALE\":%d}}}}",
                  self->asset->shapes.items[first->shape].name.text, first->column, first->row,
                  first->shape, translation, rotation, scale);
}

static int add_cell(document *self, const weald_instance *trees, size_t count) {
    weald_glb *glb = &self->glb;
    int first_child = glb->counts[WEALD_GLB_NODES];
    for (size_t start = 0, end = 1; start < count; end++) {
        if (!self->instancing) {
            add_copy(self, &trees[start]);
            start = end;
        } else if (end == count || trees[end].shape != trees[start].shape) {
            add_copies(self, &trees[start], end - start);
            start = end;
        }
    }
    int cell = weald_glb_add(glb, WEALD_GLB_NODES, "{\"name\":\"cell_%d_%d\",\"children\":[",
                             trees->column, trees->row);
    for (int child = first_child; child < cell; child++) {
        fprintf(glb->streams[WEALD_GLB_NODES], "%d%s", child, child + 1 < cell ? "," : "]}");
    }
    return cell;
}

static bool add_root(document *self, int node, weald_error *error) {
    return weald_list_push(&self->roots, node, error);
}

static bool add_cells(document *self, weald_error *error) {
    const weald_instance *trees = self->asset->instances.items;
    size_t count = self->asset->instances.count;
    for (size_t start = 0, end = 1; start < count; end++) {
        if (end == count || !weald_in_one_cell(&trees[end], &trees[start])) {
            if (!add_root(self, add_cell(self, &trees[start], end - start), error)) {
                return false;
            }
            start = end;
        }
    }
    return true;
}

static bool add_shapes(document *self, weald_error *error) {
    const weald_asset *asset = self->asset;
    bool is_skinned = asset->clip.key_count > 0;
    bool added = true;
    if (is_skinned) {
        weald_gltf_add_clip(&self->glb, &asset->clip);
        added = add_root(self, 0, error);
    }
    for (size_t i = 0; added && i < asset->shapes.count; i++) {
        const weald_asset_shape *shape = &asset->shapes.items[i];
        add_mesh(&self->glb, shape, is_skinned);
        added =
            shape->species ||
            add_root(self,
                     weald_glb_add(&self->glb, WEALD_GLB_NODES, "{\"name\":\"%s\",\"mesh\":%zu%s}",
                                   shape->name.text, i, is_skinned ? ",\"skin\":0" : ""),
                     error);
    }
    return added;
}

/* Instancing is required, since a reader that skipped it would show a few trees at the origin. */
static void add_head(const document *self) {
    FILE *stream = self->glb.streams[WEALD_GLB_HEAD];
    fputs("{\"asset\":{\"version\":\"2.0\",\"generator\":\"Weald\"}", stream);
    bool is_instanced = self->instancing && self->asset->instances.count > 0;
    if (self->asset->finishes.count > 0) {
        bool has_plants = self->asset->finishes.items[0].kind != WEALD_MATERIAL_GROUND;
        fprintf(stream, ",\"extensionsUsed\":[" SPECULAR "%s%s]",
                has_plants ? "," TRANSMISSION : "", is_instanced ? "," INSTANCING : "");
    }
    fputs(is_instanced ? ",\"extensionsRequired\":[" INSTANCING "]" : "", stream);
    fprintf(stream, ",\"scene\":0,\"scenes\":[{\"name\":\"%s\"", self->asset->name.text);
    for (size_t i = 0; i < self->roots.count; i++) {
        fprintf(stream, "%s%d", i ? "," : ",\"nodes\":[", self->roots.items[i]);
    }
    fputs(self->roots.count ? "]}]" : "}]", stream);
}

bool weald_gltf_write(const weald_asset *asset, bool instancing, const char *path,
                      weald_error *error) {
    document self = {.asset = asset, .instancing = instancing};
    bool written = weald_glb_open(&self.glb, error);
    for (size_t i = 0; written && i < asset->finishes.count; i++) {
        written = add_material(&self.glb, &asset->finishes.items[i], error);
    }
    written = written && add_shapes(&self, error) && add_cells(&self, error);
    if (written) {
        add_head(&self);
        written = weald_glb_write(&self.glb, path, error);
    }
    weald_glb_close(&self.glb);
    free(self.roots.items);
    return written;
}
