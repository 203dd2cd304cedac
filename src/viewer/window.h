/* A window and its loop: events, time, panels and the frame counter. */
#pragma once

#include "render/display.h"

typedef struct {
    display screen;
    int width, height; /* Pixels. */
    int frame, frame_limit;
    double elapsed;    /* Seconds that the last frame took. */
    double frame_time; /* The same, smoothed. */
    double last_start;
    bool closing, hides_counter;
    bool asks_before_closing; /* The owner then gets the events that would close the window. */
    bool panel_has_mouse;
    SDL_Event postponed; /* Until the next frame, if it has a type. */
} window;

/* `frame_limit` is 0 to run until the user closes it. */
bool window_open(window *shown, const char *title, const int size[2], int frame_limit,
                 weald_error *error);
void window_close(window *shown);

/* The next event that is neither the window's own (Escape and Q close it) nor a panel's. */
bool window_poll(window *shown, SDL_Event *event);

void window_set_title(window *shown, const char *title);

/* After the events: starts a frame and its panels; false once the window should close. */
bool window_begin_frame(window *shown);

/* Draws the panels and the frame counter, at the top right, and shows the frame. */
void window_end_frame(window *shown);
