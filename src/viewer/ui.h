/* Dear ImGui, for panels that are written in C. */
#pragma once

#include <SDL.h>
#include <stdbool.h>
#include <stdint.h>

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

/* In the window's units, from its top left. */
typedef struct {
    float x, y;
} ui_point;

ui_point ui_screen_size(void);
float ui_frame_seconds(void);
bool ui_has_mouse(void); /* It is over a panel. */

/* Over the picture, and under the panels. Colours are 0xRRGGBB. */
void ui_line(ui_point from, ui_point to, uint32_t color);

/* A panel that starts down the right side. False if it is folded; end it either way. */
bool ui_begin_panel(const char *title, bool *open);
void ui_end_panel(void);

/* A heading that folds; whether it is open. */
bool ui_section(const char *title);

/* Takes the rest of the panel. */
void ui_begin_scrolling(const char *name);
void ui_end_scrolling(void);

void ui_same_line(void);
__attribute__((format(printf, 1, 2))) void ui_text(const char *format, ...);

/* These say whether the user has just used them. */
bool ui_button(const char *label);
bool ui_checkbox(const char *label, bool *value);
bool ui_slider(const char *label, double *value, double min, double max, const char *format);

/* Half a panel wide. `values` is a ring, whose oldest is at `oldest`. */
void ui_curve(const char *name, const char *unit, const float *values, int count, int oldest);

/* A row of a tree. */
typedef struct {
    uint64_t id; /* Unique among its siblings. */
    const char *label;
    uint32_t color;
    bool is_leaf, selected;
    bool reveal; /* Open it only if it leads to the selection, and scroll to that. */
    bool leads_to_selection;
} ui_branch;

/* If it is open, its children follow, and then ui_end_branch. */
bool ui_begin_branch(const ui_branch *branch, bool *clicked);
void ui_end_branch(void);

#ifdef __cplusplus
}
#endif
