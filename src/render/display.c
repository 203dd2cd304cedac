#include "render/display.h"

#include "core/address_space.h"
#include "core/maths.h"
#include "core/text.h"
#include "platform/thread.h"

#include <glad/gl.h>

/* Mesa's software driver starts two for each core, or for each that LP_NUM_THREADS asks for. */
static size_t driver_threads(void) {
    const double most_cores = 32;
    const char *asked = SDL_getenv("LP_NUM_THREADS");
    double cores;
    if (!asked || !weald_parse_number(asked, &cores)) {
        cores = weald_context_defaults().threads;
    }
    return 2 * (size_t)fmin(fmax(cores, 0), most_cores);
}

/* A driver that finds no room crashes, or fails as if it were not installed. */
static bool has_room_for_driver(const int size[2], weald_error *error) {
    const size_t libraries = 160 << 20; /* Mesa 22 with LLVM 15. */
    const size_t pixel_bytes = 16;      /* Two pictures, depth, and the window system's copy. */
    size_t bytes = libraries + WEALD_DRIVER_RESERVE + driver_threads() * weald_thread_stack_size() +
                   pixel_bytes * size[0] * size[1];
    return weald_address_space_check(bytes, "starting OpenGL", error);
}

/* `driver` is one of SDL's video drivers, or NULL for the best. */
static bool open_with(display *screen, const char *driver, const char *title, const int size[2],
                      Uint32 flags) {
    *screen = (display){0};
    if (SDL_VideoInit(driver) != 0) {
        return false;
    }
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 24);
    SDL_GL_SetAttribute(SDL_GL_STENCIL_SIZE, 8);
    screen->window = SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                      size[0], size[1], SDL_WINDOW_OPENGL | flags);
    screen->context = screen->window ? SDL_GL_CreateContext(screen->window) : NULL;
    return screen->context && gladLoadGL((GLADloadfunc)SDL_GL_GetProcAddress) &&
           GLAD_GL_VERSION_3_3;
}

static bool lacks_opengl(display *screen, weald_error *error) {
    weald_error_set(error, WEALD_ERROR_SYSTEM,
                    "cannot start OpenGL 3.3 (%s); install a driver, such as Mesa's "
                    "libgl1-mesa-dri with libegl1",
                    SDL_GetError());
    if (weald_address_space_left() < SIZE_MAX) {
        weald_error_add(error, WEALD_ERROR_SYSTEM,
                        "if one is installed, it may need more memory than 'ulimit' allows");
    }
    display_close(screen);
    return false;
}

bool display_open_window(display *screen, const char *title, int width, int height,
                         weald_error *error) {
    const int size[2] = {width, height};
    if (!has_room_for_driver(size, error)) {
        return false;
    }
    /* Wayland's library complains aloud if it is tried where there is no session. */
    bool has_session = SDL_getenv("XDG_RUNTIME_DIR") || SDL_getenv("SDL_VIDEODRIVER");
    bool opened = open_with(screen, has_session ? NULL : "x11", title, size, SDL_WINDOW_RESIZABLE);
    /* With no screen, SDL falls back on a driver that shows nothing; only a user may pick it. */
    const char *driver = SDL_GetCurrentVideoDriver();
    bool unseen = !driver || strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0;
    if (unseen && !SDL_getenv("SDL_VIDEODRIVER")) {
        display_close(screen);
        return weald_fail(error, WEALD_ERROR_SYSTEM,
                          "there is no display for a window; set DISPLAY, or draw a picture: "
                          "'weald render -o forest.png', 'weald tree MODEL -o tree.png'");
    }
    return opened || lacks_opengl(screen, error);
}

bool display_open_offscreen(display *screen, weald_error *error) {
    const int size[2] = {16, 16};
    if (!has_room_for_driver(size, error)) {
        return false;
    }
    if (open_with(screen, "offscreen", "Weald", size, SDL_WINDOW_HIDDEN)) {
        return true;
    }
    display_close(screen); /* That needs EGL; a hidden window may do without. */
    return open_with(screen, NULL, "Weald", size, SDL_WINDOW_HIDDEN) || lacks_opengl(screen, error);
}

void display_close(display *screen) {
    if (screen->context) {
        SDL_GL_DeleteContext(screen->context);
    }
    if (screen->window) {
        SDL_DestroyWindow(screen->window);
    }
    SDL_VideoQuit();
    SDL_Quit();
    *screen = (display){0};
}

const char *display_driver(void) {
    return (const char *)glGetString(GL_RENDERER);
}

bool display_is_software(void) {
    const char *driver = display_driver();
    return strstr(driver, "llvmpipe") || strstr(driver, "softpipe") ||
           strstr(driver, "SwiftShader");
}
