/* An OpenGL 3.3 context, in a window or with no display at all. */
#pragma once

#include "weald.h"

#include <SDL.h>

typedef struct {
    SDL_Window *window;
    SDL_GLContext context;
} display;

bool display_open_window(display *screen, const char *title, int width, int height,
                         weald_error *error);

/* The context has no visible surface, so draw into a framebuffer. */
bool display_open_offscreen(display *screen, weald_error *error);
void display_close(display *screen);

/* The name of the current context's driver, and whether it draws without a GPU. */
const char *display_driver(void);
bool display_is_software(void);
