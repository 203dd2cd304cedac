#include "render/framebuffer.h"

#include "core/error.h"
#include "core/png.h"

static bool make_storage(framebuffer *target, int width, int height, weald_error *error) {
    framebuffer_free(target);
    const size_t pixel_bytes = 8; /* Colour, depth and stencil. */
    if (!gl_has_room(pixel_bytes * width * height, error)) {
        return false;
    }
    *target = (framebuffer){.width = width, .height = height};
    target->color = gl_texture(GL_TEXTURE_2D, GL_LINEAR, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    target->depth = gl_texture(GL_TEXTURE_2D, GL_NEAREST, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, width, height, 0, GL_DEPTH_STENCIL,
                 GL_UNSIGNED_INT_24_8, NULL);
    glGenFramebuffers(1, &target->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target->color, 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_TEXTURE_2D,
                           target->depth, 0);
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE ||
           weald_fail(error, WEALD_ERROR_LIMIT,
                      "OpenGL cannot draw %dx%d pixels; try a smaller --size", width, height);
}

bool framebuffer_bind(framebuffer *target, int width, int height, weald_error *error) {
    if ((width != target->width || height != target->height) &&
        !make_storage(target, width, height, error)) {
        return false;
    }
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    glViewport(0, 0, width, height);
    return gl_has_room(0, error);
}

void framebuffer_free(framebuffer *target) {
    if (target->framebuffer) {
        glDeleteFramebuffers(1, &target->framebuffer);
        glDeleteTextures(1, &target->depth);
        glDeleteTextures(1, &target->color);
    }
    *target = (framebuffer){0};
}

int framebuffer_samples(int width, int height, int wanted) {
    const int longest_side = 8192;
    return weald_clamp(longest_side / weald_max(width, height), 1, wanted);
}

static weald_pixel mean_of_square(const weald_image *image, int left, int top, int side) {
    vec3s sum = glms_vec3_zero();
    for (int i = 0; i < side * side; i++) {
        sum = glms_vec3_add(sum,
                            weald_linear(*weald_image_at(image, left + i % side, top + i / side)));
    }
    return weald_pixel_from_linear(glms_vec3_divs(sum, (float)(side * side)), 1);
}

bool framebuffer_read(const framebuffer *target, int samples, weald_image *image,
                      weald_error *error) {
    weald_image upside_down;
    glFinish(); /* The driver needs its memory reserve until it has drawn. */
    if (!gl_check(error) ||
        !gl_has_room(sizeof(weald_pixel) * target->width * target->height, error) ||
        !weald_image_create(&upside_down, target->width, target->height, error)) {
        return false;
    }
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->framebuffer);
    glReadPixels(0, 0, target->width, target->height, GL_RGBA, GL_UNSIGNED_BYTE,
                 upside_down.pixels);
    bool made = weald_image_create(image, target->width / samples, target->height / samples, error);
    for (int y = 0; made && y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            *weald_image_at(image, x, image->height - 1 - y) =
                mean_of_square(&upside_down, x * samples, y * samples, samples);
        }
    }
    weald_image_free(&upside_down);
    return made;
}

bool framebuffer_save(const framebuffer *target, int samples, const char *path,
                      weald_error *error) {
    weald_image image = {0};
    bool saved =
        framebuffer_read(target, samples, &image, error) && weald_png_write(&image, path, error);
    weald_image_free(&image);
    return saved;
}

void framebuffer_show(const framebuffer *target, int width, int height) {
    bool same_size = width == target->width && height == target->height;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, target->width, target->height, 0, 0, width, height, GL_COLOR_BUFFER_BIT,
                      same_size ? GL_NEAREST : GL_LINEAR);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, width, height);
}
