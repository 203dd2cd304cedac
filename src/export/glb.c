#include "export/glb.h"

#include "platform/files.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "numbers are written as they are held");

static const char *const LISTS[WEALD_GLB_HEAD] = {
    "nodes",  "meshes", "materials",  "textures",  "samplers",
    "images", "skins",  "animations", "accessors", "bufferViews"};

static bool out_of_memory(weald_error *error) {
    return weald_fail(error, WEALD_ERROR_MEMORY, "out of memory; try a smaller --region");
}

bool weald_glb_open(weald_glb *glb, weald_error *error) {
    *glb = (weald_glb){0};
    for (int part = 0; part < WEALD_GLB_PARTS; part++) {
        glb->streams[part] = weald_memory_stream(&glb->texts[part], &glb->sizes[part]);
        if (!glb->streams[part]) {
            return out_of_memory(error);
        }
    }
    return true;
}

void weald_glb_close(weald_glb *glb) {
    for (int part = 0; part < WEALD_GLB_PARTS && glb->streams[part]; part++) {
        fclose(glb->streams[part]);
        free(glb->texts[part]);
    }
}

int weald_glb_add(weald_glb *glb, weald_glb_part list, const char *format, ...) {
    fputs(glb->counts[list] ? "," : "", glb->streams[list]);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(glb->streams[list], format, arguments);
    va_end(arguments);
    return glb->counts[list]++;
}

static size_t size_of(weald_glb *glb, weald_glb_part part) {
    fflush(glb->streams[part]);
    return glb->sizes[part];
}

static void pad(weald_glb *glb, weald_glb_part part, char filler) {
    for (size_t size = size_of(glb, part); size % 4 != 0; size++) {
        fputc(filler, glb->streams[part]);
    }
}

static int add_view(weald_glb *glb, weald_glb_target target) {
    int view =
        weald_glb_add(glb, WEALD_GLB_VIEWS, "{\"buffer\":0,\"byteOffset\":%zu,\"byteLength\":%zu",
                      glb->viewed, size_of(glb, WEALD_GLB_BUFFER) - glb->viewed);
    if (target != WEALD_GLB_DATA) {
        fprintf(glb->streams[WEALD_GLB_VIEWS], ",\"target\":%d", target);
    }
    fputc('}', glb->streams[WEALD_GLB_VIEWS]);
    pad(glb, WEALD_GLB_BUFFER, 0);
    glb->viewed = size_of(glb, WEALD_GLB_BUFFER);
    return view;
}

int weald_glb_view(weald_glb *glb) {
    return add_view(glb, WEALD_GLB_DATA);
}

static size_t element_size(weald_glb_layout layout) {
    int bytes = layout.number == WEALD_GLB_UNIT_BYTE ? 1 : layout.number == WEALD_GLB_SHORT ? 2 : 4;
    return (size_t)bytes * layout.width;
}

static void print_bound(FILE *stream, const char *name, float (*pick)(float, float),
                        const char *elements, size_t count, int width) {
    fprintf(stream, ",\"%s\":[", name);
    for (int axis = 0; axis < width; axis++) {
        float bound = NAN;
        for (size_t i = 0; i < count; i++) {
            float value;
            memcpy(&value, elements + (i * width + axis) * sizeof value, sizeof value);
            bound = pick(bound, value);
        }
        fprintf(stream, "%.9g%c", bound, axis + 1 < width ? ',' : ']');
    }
}

int weald_glb_accessor(weald_glb *glb, weald_glb_layout layout) {
    static const char *const types[] = {[1] = "SCALAR", "VEC2", "VEC3", "VEC4", [16] = "MAT4"};
    FILE *stream = glb->streams[WEALD_GLB_ACCESSORS];
    size_t start = glb->viewed;
    size_t count = (size_of(glb, WEALD_GLB_BUFFER) - start) / element_size(layout);
    int accessor =
        weald_glb_add(glb, WEALD_GLB_ACCESSORS,
                      "{\"bufferView\":%d,\"componentType\":%d,\"type\":\"%s\",\"count\":%zu",
                      add_view(glb, layout.target), layout.number, types[layout.width], count);
    if (layout.is_bounded) {
        const char *elements = glb->texts[WEALD_GLB_BUFFER] + start;
        print_bound(stream, "min", fminf, elements, count, layout.width);
        print_bound(stream, "max", fmaxf, elements, count, layout.width);
    }
    fputs(layout.number == WEALD_GLB_UNIT_BYTE ? ",\"normalized\":true}" : "}", stream);
    return accessor;
}

int weald_glb_gather(weald_glb *glb, weald_glb_layout layout, const void *first, size_t stride,
                     size_t count) {
    for (size_t i = 0; i < count; i++) {
        weald_write_unlocked((const char *)first + i * stride, element_size(layout),
                             glb->streams[WEALD_GLB_BUFFER]);
    }
    return weald_glb_accessor(glb, layout);
}

/* Appends the lists to the head. glTF allows no empty one. */
static void finish_json(weald_glb *glb) {
    FILE *json = glb->streams[WEALD_GLB_HEAD];
    for (int list = 0; list < WEALD_GLB_HEAD; list++) {
        size_t size = size_of(glb, list);
        if (size > 0) {
            fprintf(json, ",\"%s\":[", LISTS[list]);
            fwrite(glb->texts[list], 1, size, json);
            fputc(']', json);
        }
    }
    if (glb->viewed > 0) {
        fprintf(json, ",\"buffers\":[{\"byteLength\":%zu}]", glb->viewed);
    }
    fputc('}', json);
    pad(glb, WEALD_GLB_HEAD, ' ');
}

static void print_chunk(weald_glb *glb, weald_glb_part part, const char type[4], FILE *stream) {
    uint32_t size = (uint32_t)size_of(glb, part);
    if (size > 0) {
        fwrite(&size, sizeof size, 1, stream);
        fwrite(type, 4, 1, stream);
        fwrite(glb->texts[part], 1, size, stream);
    }
}

bool weald_glb_write(weald_glb *glb, const char *path, weald_error *error) {
    const size_t file_header = 12, chunk_header = 8;
    finish_json(glb);
    for (int part = 0; part < WEALD_GLB_PARTS; part++) {
        if (fflush(glb->streams[part]) != 0 || ferror(glb->streams[part])) {
            return out_of_memory(error);
        }
    }
    size_t size = file_header + chunk_header + glb->sizes[WEALD_GLB_HEAD] +
                  (glb->viewed > 0 ? chunk_header + glb->viewed : 0);
    if (size > UINT32_MAX) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%s: its meshes would pass the 4 GiB that a .glb file holds; ask for "
                          "fewer --variants or a greater --tolerance",
                          path);
    }
    weald_output output;
    if (!weald_output_open(&output, path, error)) {
        return false;
    }
    fputs("glTF", output.stream);
    fwrite((uint32_t[]){2, (uint32_t)size}, sizeof(uint32_t), 2, output.stream);
    print_chunk(glb, WEALD_GLB_HEAD, "JSON", output.stream);
    print_chunk(glb, WEALD_GLB_BUFFER, "BIN", output.stream);
    return weald_output_close(&output, true, error);
}
