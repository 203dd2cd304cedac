/* Materials keep their numbers. So do the prototypes that have instances, as meshes: only their
 * finest level is written. */
#include "export/gltf.h"

#include "export/encoding.h"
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

static bool add_material(weald_glb *glb, const weald_material *material, weald_error *error) {
    enum { LINEAR = 9729, TRILINEAR = 9987, REPEAT = 10497, CLAMP = 33071 };
    const float gloss = 0.2F; /* With all of it, leaves that are seen at a slant turn grey. */
    if (!weald_material_encode(material, glb->streams[WEALD_GLB_BUFFER], error)) {
        return false;
    }
    int image = weald_glb_add(
        glb, WEALD_GLB_IMAGES, "{\"name\":\"%s\",\"mimeType\":\"image/%s\",\"bufferView\":%d}",
        material->name.text, material->kind == WEALD_MATERIAL_GROUND ? "jpeg" : "png",
        weald_glb_view(glb));
    int wrap = material->kind == WEALD_MATERIAL_SOLID ? REPEAT : CLAMP;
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
                  material->name.text, texture, WEALD_ROUGHNESS, gloss);
    if (material->kind == WEALD_MATERIAL_FOLIAGE) {
        fprintf(stream,
                "," TRANSMISSION ":{\"diffuseTransmissionFactor\":%.3f,"
                "\"diffuseTransmissionColorTexture\":{\"index\":%d}}},"
                "\"alphaMode\":\"MASK\",\"alphaCutoff\":0.5,\"doubleSided\":true}",
                material->translucency / (1 + material->translucency), texture);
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

static void add_extras(weald_glb *glb, const weald_vertex_extras *extras, size_t count) {
    const weald_glb_layout color = {WEALD_GLB_UNIT_BYTE, 4, WEALD_GLB_VERTICES, false};
    add_attribute(glb, "COLOR_0",
                  weald_glb_gather(glb, color, extras->tint, sizeof *extras, count));
    add_attribute(glb, "TEXCOORD_1",
                  weald_glb_gather(glb, floats(2), &extras->wind, sizeof *extras, count));
    add_attribute(glb, "TEXCOORD_2",
                  weald_glb_gather(glb, floats(2), &extras->rhythm, sizeof *extras, count));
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
        stream, "{\"material\":%d,\"indices\":%d", piece->material,
        weald_glb_gather(glb, indices, mesh->indices.items, sizeof(uint32_t), mesh->indices.count));
    fprintf(stream, ",\"attributes\":{\"POSITION\":%d",
            weald_glb_gather(glb, positions, &first->position, sizeof *first, count));
    add_attribute(glb, "NORMAL",
                  weald_glb_gather(glb, floats(3), &first->normal, sizeof *first, count));
    add_attribute(glb, "TEXCOORD_0",
                  weald_glb_gather(glb, floats(2), &first->uv, sizeof *first, count));
    if (piece->extras) {
        add_extras(glb, piece->extras, count);
    }
    if (is_skinned) {
        add_attribute(glb, "JOINTS_0", weald_gltf_add_joints(glb, mesh));
        add_attribute(glb, "WEIGHTS_0", weald_gltf_add_weights(glb, mesh));
    }
    fputs("}}", stream);
}

static int add_mesh(weald_glb *glb, const weald_level *level, const char *species,
                    bool is_skinned) {
    FILE *stream = glb->streams[WEALD_GLB_MESHES];
    int mesh =
        weald_glb_add(glb, WEALD_GLB_MESHES, "{\"name\":\"%s\",\"primitives\":[", level->name.text);
    const char *separator = "";
    for (size_t i = 0; i < level->pieces.count; i++) {
        const weald_piece *piece = &level->pieces.items[i];
        if (!weald_piece_is_empty(piece)) {
            fputs(separator, stream);
            add_primitive(glb, piece, is_skinned);
            separator = ",";
        }
    }
    fputc(']', stream);
    if (species) {
        fputs(",\"extras\":{\"species\":", stream);
        weald_print_quoted(species, stream);
        fputc('}', stream);
    }
    fputc('}', stream);
    return mesh;
}

/* ---- Nodes ---- */

static void add_copy(document *self, const weald_instance *tree) {
    versors turn = weald_instance_turn(tree);
    weald_glb_add(&self->glb, WEALD_GLB_NODES,
                  "{\"name\":\"%s_%ju\",\"mesh\":%d,\"translation\":[%.9g,%.9g,%.9g],"
                  "\"rotation\":[%.7g,%.7f,%.7g,%.7f],\"scale\":[%.5g,%.5g,%.5g]}",
                  weald_instance_level(self->asset, tree)->name.text, (uintmax_t)tree->id,
                  tree->prototype, tree->position.x, tree->position.y, tree->position.z, turn.x,
                  turn.y, turn.z, turn.w, tree->scale.x, tree->scale.y, tree->scale.z);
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
    int scale = weald_glb_gather(glb, triples, &first->scale, sizeof *first, count);
    weald_glb_add(glb, WEALD_GLB_NODES,
                  "{\"name\":\"%s_in_%d_%d\",\"mesh\":%d,\"extensions\":{" INSTANCING
                  ":{\"attributes\":{\"TRANSLATION\":%d,\"ROTATION\":%d,\"SCALE\":%d}}}}",
                  weald_instance_level(self->asset, first)->name.text, first->column, first->row,
                  first->prototype, translation, rotation, scale);
}

static int add_cell(document *self, const weald_instance *trees, size_t count) {
    weald_glb *glb = &self->glb;
    int first_child = glb->counts[WEALD_GLB_NODES];
    for (size_t start = 0, end = 1; start < count; end++) {
        if (!self->instancing) {
            add_copy(self, &trees[start]);
            start = end;
        } else if (end == count || trees[end].prototype != trees[start].prototype) {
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

/* Each level is a root of the scene, and all share the skin. */
static bool add_lone_prototype(document *self, const weald_prototype *prototype,
                               weald_error *error) {
    weald_glb *glb = &self->glb;
    bool is_skinned = prototype->clip.key_count > 0;
    int first_joint = glb->counts[WEALD_GLB_NODES];
    int skin = is_skinned ? weald_gltf_add_rig(glb, prototype) : -1;
    bool added = !is_skinned || add_root(self, first_joint, error);
    for (size_t i = 0; added && i < prototype->levels.count; i++) {
        const weald_level *level = &prototype->levels.items[i];
        int mesh = add_mesh(glb, level, NULL, is_skinned);
        int node = weald_glb_add(glb, WEALD_GLB_NODES, "{\"name\":\"%s\",\"mesh\":%d",
                                 level->name.text, mesh);
        if (is_skinned) {
            fprintf(glb->streams[WEALD_GLB_NODES], ",\"skin\":%d", skin);
        }
        fputc('}', glb->streams[WEALD_GLB_NODES]);
        added = add_root(self, node, error);
    }
    return added;
}

static bool add_prototypes(document *self, weald_error *error) {
    for (size_t i = 0; i < self->asset->prototypes.count; i++) {
        const weald_prototype *prototype = &self->asset->prototypes.items[i];
        if (prototype->species) {
            add_mesh(&self->glb, weald_prototype_finest(prototype), prototype->species, false);
        } else if (!add_lone_prototype(self, prototype, error)) {
            return false;
        }
    }
    return true;
}

static bool has_foliage(const weald_asset *asset) {
    for (size_t i = 0; i < asset->materials.count; i++) {
        if (asset->materials.items[i].kind == WEALD_MATERIAL_FOLIAGE) {
            return true;
        }
    }
    return false;
}

/* Instancing is required, since a reader that skipped it would show a few trees at the origin. */
static void add_head(const document *self) {
    FILE *stream = self->glb.streams[WEALD_GLB_HEAD];
    fputs("{\"asset\":{\"version\":\"2.0\",\"generator\":\"Weald\"}", stream);
    bool is_instanced = self->instancing && self->asset->instances.count > 0;
    if (self->asset->materials.count > 0) {
        fprintf(stream, ",\"extensionsUsed\":[" SPECULAR "%s%s]",
                has_foliage(self->asset) ? "," TRANSMISSION : "",
                is_instanced ? "," INSTANCING : "");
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
    for (size_t i = 0; written && i < asset->materials.count; i++) {
        written = add_material(&self.glb, &asset->materials.items[i], error);
    }
    written = written && add_prototypes(&self, error) && add_cells(&self, error);
    if (written) {
        add_head(&self);
        written = weald_glb_write(&self.glb, path, error);
    }
    weald_glb_close(&self.glb);
    free(self.roots.items);
    return written;
}
