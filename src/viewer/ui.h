/* Dear ImGui, for panels that are written in C. */
#pragma once

#include <SDL.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* `font` is a TrueType file, or NULL for the built-in one. */
void ui_open(SDL_Window *window, SDL_GLContext context, const char *font);
void ui_close(void);

/* Whether a panel took the event for itself. */
bool ui_take_event(const SDL_Event *event);

void ui_begin_frame(void);
void ui_end_frame(void);

typedef enum { UI_TOP_LEFT, UI_TOP_RIGHT, UI_BOTTOM_LEFT, UI_BOTTOM_RIGHT } ui_corner;

/* Text over the picture, which takes no input. One for each corner. */
void ui_caption(ui_corner corner, const char *text);

#ifdef __cplusplus
}
#endif
