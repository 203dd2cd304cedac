#include "support/check.h"

#include "support/desktop.h"
#include "support/files.h"

#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

static pid_t spawn(const char *line) {
    char *arguments[] = {"sh", "-c", (char *)line, NULL};
    pid_t process;
    assert_int_equal(posix_spawnp(&process, "sh", NULL, NULL, arguments, environ), 0);
    return process;
}

/* The server picks a free display, and keeps its screen in a file. */
static pid_t start_server(void) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    pid_t server = spawn(weald_format("exec Xvfb -displayfd %d -screen 0 %dx%dx24 -nolisten tcp "
                                      "-noreset -fbdir '%s' 2>/dev/null",
                                      ends[1], DESKTOP_WIDTH, DESKTOP_HEIGHT, scratch_path("").text)
                             .text);
    close(ends[1]);
    FILE *answer = fdopen(ends[0], "r");
    char number[16];
    check_that(answer && fgets(number, sizeof number, answer), "Xvfb did not start");
    fclose(answer);
    setenv("DISPLAY", weald_path_format(":%ld", strtol(number, NULL, 10)).text, 1);
    setenv("SDL_VIDEODRIVER", "x11", 1);
    return server;
}

void desktop_start(desktop *running, const char *arguments) {
    if (system("command -v Xvfb >/dev/null && command -v xdotool >/dev/null") != 0) {
        skip_for_lack_of("Xvfb or xdotool");
    }
    running->server = start_server();
    setenv("WEALD_SCALE", "1", 1);
    running->program =
        spawn(weald_format("cd '%s' && exec '%s' %s --size %dx%d", scratch_path("").text,
                           WEALD_PROGRAM, arguments, DESKTOP_WIDTH, DESKTOP_HEIGHT)
                  .text);
}

void desktop_await_exit(desktop *running) {
    int status = -1;
    for (int looks = 0; waitpid(running->program, &status, WNOHANG) == 0;) {
        desktop_wait(&looks, "the program does not end");
    }
    running->program = 0;
    assert_int_equal(status, 0);
}

int desktop_stop(void **state) {
    desktop *running = *state;
    const pid_t all[] = {running->program, running->server};
    for (int i = 0; i < 2; i++) {
        if (all[i] > 0) {
            kill(all[i], i == 0 ? SIGKILL : SIGTERM);
            waitpid(all[i], NULL, 0);
        }
    }
    *running = (desktop){0};
    return 0;
}

bool xdotool(const char *arguments) {
    return system(weald_format("xdotool %s >/dev/null 2>&1", arguments).text) == 0;
}

void desktop_wait(int *looks, const char *failure) {
    const int patience = 1200, microseconds = 50000;
    check_that(++*looks < patience, "%s", failure);
    usleep(microseconds);
}

void await_title(const char *pattern) {
    weald_string search = weald_format("search --onlyvisible --name '%s'", pattern);
    for (int looks = 0; !xdotool(search.text);) {
        desktop_wait(&looks, weald_format("no window has the title '%s'", pattern).text);
    }
}

/* The screen's file ends with its pixels, as blue, green, red and a spare byte. */
weald_image desktop_picture(void) {
    const size_t count = (size_t)DESKTOP_WIDTH * DESKTOP_HEIGHT;
    weald_image picture;
    weald_error error;
    assert_succeeds(weald_image_create(&picture, DESKTOP_WIDTH, DESKTOP_HEIGHT, &error), error);
    weald_bytes screen = read_whole(scratch_path("Xvfb_screen0").text);
    const unsigned char *pixel = screen.data + screen.size - 4 * count;
    for (size_t i = 0; i < count; i++, pixel += 4) {
        picture.pixels[i] = (weald_pixel){pixel[2], pixel[1], pixel[0], 255};
    }
    free(screen.data);
    return picture;
}
