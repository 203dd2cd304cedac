/* By the UsdGeom and UsdShade schemas, and the UsdPreviewSurface specification. */
#include "export/usda.h"

#include "export/encoding.h"
#include "export/side_files.h"

#include <stdarg.h>
#include <string.h>

typedef struct {
    FILE *stream;
    const weald_asset *asset;
    const char *path;
    int depth;
} layer;

/* ---- Syntax ---- */

static void indent(const layer *self) {
    fprintf(self->stream, "%*s", 4 * self->depth, "");
}

/* A line that ends in '{' opens a prim, and "}" closes it. */
WEALD_PRINTF(2) static void line(layer *self, const char *format, ...) {
    self->depth -= format[0] == '}';
    indent(self);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(self->stream, format, arguments);
    va_end(arguments);
    fputc('\n', self->stream);
    self->depth += format[strlen(format) - 1] == '{';
}

typedef void item_printer(FILE *stream, const void *item);

typedef struct {
    const void *first;
    size_t stride, count;
} array;

static void print_array(const layer *self, const char *declaration, array items,
                        item_printer *print, const char *metadata) {
    indent(self);
    fprintf(self->stream, "%s = [", declaration);
    for (size_t i = 0; i < items.count; i++) {
        fputs(i ? ", " : "", self->stream);
        print(self->stream, (const char *)items.first + i * items.stride);
    }
    fprintf(self->stream, "]%s\n", metadata);
}

static void print_three(FILE *stream, const void *item) {
    (void)item;
    fputc('3', stream);
}

static void print_index(FILE *stream, const void *item) {
    fprintf(stream, "%u", *(const uint32_t *)item);
}

static void print_id(FILE *stream, const void *item) {
    fprintf(stream, "%ju", (uintmax_t)((const weald_instance *)item)->id);
}

static void print_point(FILE *stream, const void *item) {
    const vec3s *point = item;
    fprintf(stream, "(%.9g, %.9g, %.9g)", point->x, point->y, point->z);
}

static void print_normal(FILE *stream, const void *item) {
    const vec3s *normal = item;
    fprintf(stream, "(%.4f, %.4f, %.4f)", normal->x, normal->y, normal->z);
}

static void print_pair(FILE *stream, const void *item) {
    const vec2s *pair = item;
    fprintf(stream, "(%.4g, %.4g)", pair->x, pair->y);
}

/* USD's t runs up the picture. */
static void print_st(FILE *stream, const void *item) {
    const vec2s *uv = item;
    fprintf(stream, "(%.6g, %.6g)", uv->x, 1 - uv->y);
}

/* The real part comes first. */
static void print_orientation(FILE *stream, const void *item) {
    versors turn = weald_instance_turn(item);
    fprintf(stream, "(%.4f, %.4g, %.4f, %.4g)", turn.w, turn.x, turn.y, turn.z);
}

static void print_scale(FILE *stream, const void *item) {
    vec3s scale = ((const weald_instance *)item)->scale;
    fprintf(stream, "(%.5g, %.5g, %.5g)", scale.x, scale.y, scale.z);
}

static void print_extent(const layer *self, const vec3s corners[2]) {
    print_array(self, "float3[] extent", (array){corners, sizeof *corners, 2}, print_point, "");
}

/* ---- Materials ---- */

static weald_string material_path(const layer *self, const weald_material *material) {
    return weald_format("/%s/Materials/%s", self->asset->name.text, material->name.text);
}

static void print_texture(layer *self, const weald_material *material, const char *prim) {
    const char *wrap = material->kind == WEALD_MATERIAL_SOLID ? "repeat" : "clamp";
    line(self, "def Shader \"Place\" {");
    line(self, "uniform token info:id = \"UsdPrimvarReader_float2\"");
    line(self, "string inputs:varname = \"st\"");
    line(self, "float2 outputs:result");
    line(self, "}");
    line(self, "def Shader \"Picture\" {");
    line(self, "uniform token info:id = \"UsdUVTexture\"");
    line(self, "asset inputs:file = @./%s@", weald_side_picture(self->path, material, false).text);
    line(self, "token inputs:sourceColorSpace = \"sRGB\"");
    line(self, "float2 inputs:st.connect = <%s/Place.outputs:result>", prim);
    line(self, "token inputs:wrapS = \"%s\"", wrap);
    line(self, "token inputs:wrapT = \"%s\"", wrap);
    line(self, "float3 outputs:rgb");
    line(self, "float outputs:a");
    line(self, "}");
}

static void print_material(layer *self, const weald_material *material) {
    weald_string own = material_path(self, material);
    line(self, "def Material \"%s\" {", material->name.text);
    line(self, "token outputs:surface.connect = <%s/Surface.outputs:surface>", own.text);
    line(self, "def Shader \"Surface\" {");
    line(self, "uniform token info:id = \"UsdPreviewSurface\"");
    line(self, "color3f inputs:diffuseColor.connect = <%s/Picture.outputs:rgb>", own.text);
    line(self, "float inputs:roughness = %g", WEALD_ROUGHNESS);
    if (material->kind == WEALD_MATERIAL_FOLIAGE) {
        line(self, "float inputs:opacity.connect = <%s/Picture.outputs:a>", own.text);
        line(self, "float inputs:opacityThreshold = 0.5");
    }
    line(self, "token outputs:surface");
    line(self, "}");
    print_texture(self, material, own.text);
    line(self, "}");
}

/* ---- Meshes ---- */

static void print_mesh(layer *self, const weald_piece *piece) {
    static const char by_vertex[] = " (interpolation = \"vertex\")";
    const weald_material *material = &self->asset->materials.items[piece->material];
    const weald_mesh *mesh = &piece->mesh;
    const weald_vertex *first = mesh->vertices.items;
    size_t count = mesh->vertices.count;
    vec3s corners[2];
    weald_no_bounds(corners);
    weald_mesh_bound(mesh, corners);
    line(self, "def Mesh \"%s\" (prepend apiSchemas = [\"MaterialBindingAPI\"]) {",
         piece->name.text);
    line(self, "rel material:binding = <%s>", material_path(self, material).text);
    line(self, "uniform token subdivisionScheme = \"none\"");
    line(self, "uniform bool doubleSided = %d", material->kind == WEALD_MATERIAL_FOLIAGE);
    print_extent(self, corners);
    print_array(self, "int[] faceVertexCounts", (array){first, 0, mesh->indices.count / 3},
                print_three, "");
    print_array(self, "int[] faceVertexIndices",
                (array){mesh->indices.items, sizeof(uint32_t), mesh->indices.count}, print_index,
                "");
    print_array(self, "point3f[] points", (array){&first->position, sizeof *first, count},
                print_point, "");
    print_array(self, "normal3f[] normals", (array){&first->normal, sizeof *first, count},
                print_normal, by_vertex);
    print_array(self, "texCoord2f[] primvars:st", (array){&first->uv, sizeof *first, count},
                print_st, by_vertex);
    if (piece->extras) {
        print_array(self, "float2[] primvars:wind",
                    (array){&piece->extras->wind, sizeof(weald_vertex_extras), count}, print_pair,
                    by_vertex);
    }
    line(self, "}");
}

static void print_prototype(layer *self, const weald_prototype *prototype) {
    const weald_level *level = weald_prototype_finest(prototype);
    line(self, "def Xform \"%s\" {", level->name.text);
    if (prototype->species) {
        indent(self);
        fputs("custom string species = ", self->stream);
        weald_print_quoted(prototype->species, self->stream);
        fputc('\n', self->stream);
    }
    for (size_t i = 0; i < level->pieces.count; i++) {
        const weald_piece *piece = &level->pieces.items[i];
        if (!weald_piece_is_empty(piece)) {
            print_mesh(self, piece);
        }
    }
    line(self, "}");
}

/* ---- Instances ---- */

/* A box around the instances' feet, widened by as much as any of them reaches. */
static void bound_instances(const weald_asset *asset, vec3s corners[2]) {
    vec3s reach[2];
    weald_no_bounds(reach);
    for (size_t i = 0; i < asset->prototypes.count && asset->prototypes.items[i].species; i++) {
        weald_level_bound(weald_prototype_finest(&asset->prototypes.items[i]), reach);
    }
    float radius = hypotf(fmaxf(-reach[0].x, reach[1].x), fmaxf(-reach[0].z, reach[1].z));
    reach[0] = weald_vec3(-radius, reach[0].y, -radius);
    reach[1] = weald_vec3(radius, reach[1].y, radius);
    weald_no_bounds(corners);
    for (size_t i = 0; i < asset->instances.count; i++) {
        const weald_instance *tree = &asset->instances.items[i];
        float scale = glms_vec3_max(tree->scale);
        vec3s tilt = weald_vec3(0, radius * fabsf(sinf(tree->pitch)), 0);
        corners[0] = glms_vec3_minv(
            corners[0], weald_along(tree->position, glms_vec3_sub(reach[0], tilt), scale));
        corners[1] = glms_vec3_maxv(
            corners[1], weald_along(tree->position, glms_vec3_add(reach[1], tilt), scale));
    }
}

/* Prototypes with instances come first. Under their instancer, they are not drawn as well. */
static void print_prototypes(layer *self) {
    const weald_asset *asset = self->asset;
    line(self, "rel prototypes = [");
    for (size_t i = 0; i < asset->prototypes.count && asset->prototypes.items[i].species; i++) {
        line(self, "    </%s/Trees/Prototypes/%s>,", asset->name.text,
             weald_prototype_finest(&asset->prototypes.items[i])->name.text);
    }
    line(self, "]");
    line(self, "def Scope \"Prototypes\" {");
    for (size_t i = 0; i < asset->prototypes.count && asset->prototypes.items[i].species; i++) {
        print_prototype(self, &asset->prototypes.items[i]);
    }
    line(self, "}");
}

static bool print_instancer(layer *self, const weald_context *context, weald_error *error) {
    const weald_instance *first = self->asset->instances.items;
    const struct {
        const char *declaration;
        const void *first;
        item_printer *print;
    } arrays[] = {{"int64[] ids", first, print_id},
                  {"int[] protoIndices", &first->prototype, print_index},
                  {"point3f[] positions", &first->position, print_point},
                  {"quath[] orientations", first, print_orientation},
                  {"float3[] scales", first, print_scale}};
    vec3s corners[2];
    bound_instances(self->asset, corners);
    line(self, "def PointInstancer \"Trees\" {");
    print_extent(self, corners);
    for (int i = 0; i < WEALD_COUNT(arrays); i++) {
        print_array(self, arrays[i].declaration,
                    (array){arrays[i].first, sizeof *first, self->asset->instances.count},
                    arrays[i].print, "");
        if (!weald_progress(context, "writing trees", (i + 1.0) / WEALD_COUNT(arrays), error)) {
            return false;
        }
    }
    print_prototypes(self);
    line(self, "}");
    return true;
}

static bool print_layer(layer *self, const weald_context *context, weald_error *error) {
    const weald_asset *asset = self->asset;
    line(self,
         "#usda 1.0\n(\n    defaultPrim = \"%s\"\n    metersPerUnit = 1\n    upAxis = \"Y\"\n)\n",
         asset->name.text);
    line(self, "def Xform \"%s\" (kind = \"component\") {", asset->name.text);
    line(self, "def Scope \"Materials\" {");
    for (size_t i = 0; i < asset->materials.count; i++) {
        print_material(self, &asset->materials.items[i]);
    }
    line(self, "}");
    line(self, "def Scope \"Geometry\" {");
    for (size_t i = 0; i < asset->prototypes.count; i++) {
        if (!asset->prototypes.items[i].species) {
            print_prototype(self, &asset->prototypes.items[i]);
        }
    }
    line(self, "}");
    bool printed = asset->instances.count == 0 || print_instancer(self, context, error);
    line(self, "}");
    return printed;
}

bool weald_usda_write(const weald_asset *asset, const char *path, const weald_context *context,
                      weald_error *error) {
    weald_output output;
    if (!weald_output_open(&output, path, error)) {
        return false;
    }
    bool complete = print_layer(&(layer){output.stream, asset, path, 0}, context, error) &&
                    weald_side_files_may_follow(&output, error) &&
                    weald_side_pictures_write(asset, path, false, error);
    return weald_output_close(&output, complete, error);
}
