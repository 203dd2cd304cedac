/* A real window, on an X server of the test's own, driven by xdotool. */
#pragma once

#include "core/image.h"

#include <sys/types.h>

enum { DESKTOP_WIDTH = 640, DESKTOP_HEIGHT = 480 };

/* Starts as {0}. */
typedef struct {
    pid_t server, program;
} desktop;

/* Runs `weald ARGUMENTS` in the scratch folder, in a window that fills the screen. Skips the test
 * where Xvfb or xdotool is missing. */
void desktop_start(desktop *running, const char *arguments);

/* Waits for the program to end well. */
void desktop_await_exit(desktop *running);

/* A cmocka teardown, whose state is the desktop. */
int desktop_stop(void **state);

bool xdotool(const char *arguments);
void await_title(const char *pattern);

/* For `for (int looks = 0; !done; desktop_wait(&looks, "what fails"))`: fails after a minute. */
void desktop_wait(int *looks, const char *failure);

/* The caller frees it. */
weald_image desktop_picture(void);
