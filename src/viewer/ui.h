/* Dear ImGui, for panels that are written in C. Colours are 0xRRGGBB. */
#pragma once

#include <SDL.h>
#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    UI_TEXT = 0xe4e7df,
    UI_FAINT = 0x939b92,
    UI_ACCENT = 0x7cc47f,
    UI_WARNING = 0xff9d7a,
    UI_FIELD_BACKGROUND = 0x121614, /* Behind fields and plots. */
};

/* `font` is a TrueType file, or NULL for the built-in one. `scale` is 1 on a screen of 96 dpi. */
void ui_open(SDL_Window *window, SDL_GLContext context, const char *font, float scale);
void ui_close(void);

/* ---- Input ---- */

/* Whether a panel took the event for itself. */
bool ui_take_event(const SDL_Event *event);

/* ImGui sees input once a frame, so it would miss a click or a key that began and ended between
 * two frames. While this is true, further events must wait for the next frame. */
bool ui_is_full(void);

bool ui_has_mouse(void); /* It is over a panel. */
bool ui_is_typing(void);
void ui_stop_typing(void); /* What was typed counts, in the next frame. */

/* ---- The frame, and what lies over the picture ---- */

void ui_begin_frame(void);
void ui_end_frame(void);
float ui_frame_seconds(void);

/* In the window's units, from its top left. */
typedef struct {
    float x, y;
} ui_point;

float ui_em(void);             /* The height of text: the unit of layout. */
ui_point ui_screen_size(void); /* Less the side bar, once this frame has one. */

typedef enum { UI_TOP_LEFT, UI_TOP_RIGHT, UI_BOTTOM_LEFT, UI_BOTTOM_RIGHT } ui_corner;

/* Text that takes no input, one for each corner. */
void ui_caption(ui_corner corner, const char *text);

/* Under the panels. */
void ui_line(ui_point from, ui_point to, uint32_t color);

/* ---- Panels: end each with ui_end_panel ---- */

/* Starts down the right side. False if it is folded. */
bool ui_begin_panel(const char *title, bool *open);

/* Takes the window's right side from the picture. */
void ui_begin_side_bar(float width);

/* As tall as its contents, with the point `pivot` (0 to 1 each way) of it at `place`. */
void ui_begin_card(const char *name, ui_point place, ui_point pivot, float width, bool takes_input);
void ui_end_panel(void);

/* ---- Layout ---- */

/* A heading that folds; whether it is open. */
bool ui_section(const char *title);
void ui_separator(void);

/* With no height, it takes the rest of the panel, and keeps its bar so that nothing jumps. */
void ui_begin_scrolling(const char *name, float height);
void ui_end_scrolling(void);
void ui_reveal(void); /* Scrolls to the last widget, unless all of it shows. */

/* Scopes widget ids, so that labels may repeat, and greys the group unless `enabled`. */
void ui_begin_group(int id, bool enabled);
void ui_end_group(void);

void ui_same_line(void);

/* The width of each of so many equal things in a row. */
float ui_share_of_row(int count);
float ui_text_width(const char *text);
float ui_rows_height(int rows); /* Of text. */

/* ---- Widgets ---- */

__attribute__((format(printf, 1, 2))) void ui_text(const char *format, ...);
__attribute__((format(printf, 2, 3))) void ui_colored(uint32_t color, const char *format, ...);
void ui_label(const char *text, float width); /* For the widget that follows on its line. */
void ui_tooltip(const char *text);            /* Shown while the pointer rests on the last one. */
void ui_progress(double fraction, const char *text);

/* These say whether the user has just used them. A width of 0 fits the label, and -1 the panel. */
bool ui_button(const char *label);
bool ui_toggle(const char *label, bool is_on, float width);
bool ui_checkbox(const char *label, bool *value);
bool ui_choice(const char *name, int *chosen, const char *const *names, int count, float width);
bool ui_slider(const char *label, double *value, double min, double max, const char *format);

/* A slider that returns true only on release. */
bool ui_deferred_slider(const char *name, double *value, double min, double max, const char *format,
                        bool is_logarithmic, float width);

/* True once the user has left it changed. `hint` shows while it is empty. */
bool ui_field(const char *name, char *text, size_t size, const char *hint);

typedef enum { UI_UNANSWERED, UI_ENTERED, UI_ESCAPED } ui_reply;

/* A field that keeps the keyboard. */
ui_reply ui_prompt(char *text, size_t size);

/* Half a panel wide. `values` is a ring, whose oldest is at `oldest`. */
void ui_plot_lines(const char *name, const char *unit, const float *values, int count, int oldest);

/* A row of a tree. */
typedef struct {
    uint64_t id; /* Unique among its siblings. */
    const char *label;
    uint32_t color;
    bool is_leaf, selected;
    bool reveal; /* Open it only if it leads to the selection, and scroll to that. */
    bool leads_to_selection;
} ui_tree_row;

/* If it is open, its children follow, and then ui_end_tree_row. */
bool ui_begin_tree_row(const ui_tree_row *branch, bool *clicked);
void ui_end_tree_row(void);

/* ---- Widgets of one's own ---- */

typedef struct {
    ui_point corner, size, mouse;
    bool is_visible, is_hovered, was_pressed, is_held, was_released;
} ui_canvas;

/* Takes room in the panel, as wide as that. */
ui_canvas ui_add_canvas(const char *name, float height);

void ui_draw_box(ui_point corner, ui_point opposite, uint32_t color);
void ui_draw_path(const ui_point *points, int count, uint32_t color);
void ui_draw_dot(ui_point centre, float radius, uint32_t color);

/* `align` is 0 if `place` is the text's top left, to 1 for its top right. */
void ui_draw_text(ui_point place, float align, uint32_t color, const char *text);

#ifdef __cplusplus
}
#endif
