/* The real window, on an X server of the test's own, driven by xdotool. */
#include "support/check.h"

#include "support/files.h"

#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WIDTH = 640, HEIGHT = 480, PATIENCE = 1200 /* Looks, 50 ms apart. */ };

static const char STRAIGHT[] = "axiom = FFF[^F][_F]\nangle = 40\ndecay = 0.5\n";
static const char CROOKED[] = "axiom = F^F_F[^F][_F]\nangle = 40\ndecay = 0.5\n";

typedef struct {
    pid_t server, studio;
} processes;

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
    pid_t server =
        spawn(weald_path_format("exec Xvfb -displayfd %d -screen 0 %dx%dx24 -nolisten tcp "
                                "-noreset -fbdir '%s' 2>/dev/null",
                                ends[1], WIDTH, HEIGHT, scratch_path("").text)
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

static int stop_processes(void **state) {
    const processes *running = *state;
    const pid_t all[] = {running->studio, running->server};
    for (int i = 0; i < 2; i++) {
        if (all[i] > 0) {
            kill(all[i], SIGTERM);
            waitpid(all[i], NULL, 0);
        }
    }
    return 0;
}

static bool xdotool(const char *arguments) {
    return system(weald_path_format("xdotool %s >/dev/null 2>&1", arguments).text) == 0;
}

static void await_title(const char *pattern) {
    weald_path search = weald_path_format("search --onlyvisible --name '%s'", pattern);
    for (int looks = 0; !xdotool(search.text); looks++) {
        check_that(looks < PATIENCE, "no window has the title '%s'", pattern);
        usleep(50000);
    }
}

/* The screen's file ends with its pixels, as blue, green, red and a spare byte. */
static int red_pixels_in_left_half(void) {
    weald_bytes screen = read_whole(scratch_path("Xvfb_screen0").text);
    const unsigned char *pixel = screen.data + screen.size - 4 * WIDTH * HEIGHT;
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++, pixel += 4) {
        count += i % WIDTH < WIDTH / 2 && pixel[2] > 200 && pixel[1] < 80 && pixel[0] < 80;
    }
    free(screen.data);
    return count;
}

static void await_red_nodes(bool wanted) {
    for (int looks = 0; (red_pixels_in_left_half() > 0) != wanted; looks++) {
        check_that(looks < PATIENCE, "red nodes are %s", wanted ? "missing" : "still shown");
        usleep(50000);
    }
}

static void the_window_follows_keys_the_mouse_and_its_file(void **state) {
    if (system("command -v Xvfb >/dev/null && command -v xdotool >/dev/null") != 0) {
        skip();
    }
    processes *running = *state;
    running->server = start_server();
    weald_path model = scratch_text("model.lsys", STRAIGHT);
    running->studio = spawn(weald_path_format("exec '%s' tree '%s' --size %dx%d", WEALD_PROGRAM,
                                              model.text, WIDTH, HEIGHT)
                                .text);
    await_title("model.lsys: animated mesh, seed 1,");
    assert_true(xdotool("mousemove 300 240 key 2 space"));
    await_title("simplified, seed 2,");
    await_red_nodes(true);

    assert_true(xdotool("mousedown 3 mousemove 350 240 mousemove 400 240 mouseup 3"));
    await_red_nodes(false);
    assert_true(xdotool("key w"));
    await_red_nodes(true);

    scratch_text("model.lsys", "axiom = F]\n");
    await_title("error");
    assert_true(red_pixels_in_left_half() > 0);
    scratch_text("model.lsys", CROOKED);
    await_title("[0-9] - Weald");
    await_red_nodes(false);

    assert_true(xdotool("key q"));
    int status;
    waitpid(running->studio, &status, 0);
    running->studio = 0;
    assert_int_equal(status, 0);
}

int main(void) {
    processes running = {0};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate_setup_teardown(the_window_follows_keys_the_mouse_and_its_file,
                                                 NULL, stop_processes, &running),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
