#include "viewer/window.h"

#include "core/shipped.h"
#include "core/text.h"
#include "platform/clock.h"
#include "platform/folders.h"
#include "viewer/ui.h"

#include <glad/gl.h>
#include <math.h>

/* By the screen's density in quarter steps, unless WEALD_SCALE says otherwise. */
static float text_scale(SDL_Window *on) {
    const double usual = 96, dense = 130, greatest = 4; /* Dots an inch; a scale. */
    const char *asked = getenv("WEALD_SCALE");
    double scale;
    if (asked && weald_parse_number(asked, &scale)) {
        return (float)fmin(fmax(scale, 0.5), greatest);
    }
    float density;
    bool is_known = SDL_GetDisplayDPI(SDL_GetWindowDisplayIndex(on), NULL, &density, NULL) == 0;
    return is_known && density >= dense ? (float)fmin(round(4 * density / usual) / 4, greatest) : 1;
}

bool window_open(window *shown, const char *title, const int size[2], int frame_limit,
                 weald_error *error) {
    *shown = (window){.width = size[0], .height = size[1], .frame_limit = frame_limit};
    if (!display_open_window(&shown->screen, title, size[0], size[1], error)) {
        return false;
    }
    SDL_GL_SetSwapInterval(display_is_software() ? 0 : 1);
    ui_open(shown->screen.window, shown->screen.context, weald_font_path(),
            text_scale(shown->screen.window));
    return true;
}

void window_close(window *shown) {
    if (shown->screen.context) {
        ui_close();
        display_close(&shown->screen);
    }
}

static bool is_for_panels(window *shown, const SDL_Event *event) {
    bool taken = ui_take_event(event);
    if (event->type == SDL_MOUSEBUTTONDOWN) {
        shown->panel_has_mouse = taken;
    }
    /* A drag that began on a panel stays with it. */
    return taken ||
           (event->type == SDL_MOUSEMOTION && event->motion.state && shown->panel_has_mouse);
}

static bool asks_to_close(const SDL_Event *event) {
    return event->type == SDL_QUIT ||
           (event->type == SDL_KEYDOWN &&
            (event->key.keysym.sym == SDLK_ESCAPE || event->key.keysym.sym == SDLK_q));
}

/* Opening, saving and quitting act from within a field too, once that has given up its text. */
static bool ends_typing(const window *shown, const SDL_Event *event) {
    SDL_Keysym key = event->key.keysym;
    bool is_command = event->type == SDL_KEYDOWN && (key.mod & KMOD_CTRL) &&
                      (key.sym == SDLK_s || key.sym == SDLK_o || key.sym == SDLK_q);
    return shown->asks_before_closing && ui_is_typing() && (is_command || event->type == SDL_QUIT);
}

bool window_poll(window *shown, SDL_Event *event) {
    if (shown->postponed.type) {
        *event = shown->postponed;
        shown->postponed.type = 0;
        return true;
    }
    while (!ui_is_full() && SDL_PollEvent(event)) {
        if (ends_typing(shown, event)) {
            ui_stop_typing();
            shown->postponed = *event;
            return false;
        }
        if (is_for_panels(shown, event)) {
            continue;
        }
        if (shown->asks_before_closing || !asks_to_close(event)) {
            return true;
        }
        shown->closing = true;
    }
    return false;
}

void window_set_title(window *shown, const char *title) {
    if (strcmp(SDL_GetWindowTitle(shown->screen.window), title) != 0) {
        SDL_SetWindowTitle(shown->screen.window, title);
    }
}

bool window_begin_frame(window *shown) {
    if (shown->closing || (shown->frame_limit > 0 && shown->frame >= shown->frame_limit)) {
        return false;
    }
    double now = weald_seconds();
    shown->elapsed = shown->frame > 0 ? now - shown->last_start : 0;
    shown->frame_time += (shown->elapsed - shown->frame_time) * (shown->frame < 4 ? 1 : 0.15);
    shown->last_start = now;
    SDL_GL_GetDrawableSize(shown->screen.window, &shown->width, &shown->height);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, shown->width, shown->height);
    ui_begin_frame();
    return true;
}

void window_end_frame(window *shown) {
    char counter[64];
    snprintf(counter, sizeof counter, "%.0f fps  %.0f ms  frame %d",
             shown->frame_time > 0 ? 1 / shown->frame_time : 0, 1000 * shown->frame_time,
             ++shown->frame);
    if (!shown->hides_counter) {
        ui_caption(UI_TOP_RIGHT, counter);
    }
    ui_end_frame();
    SDL_GL_SwapWindow(shown->screen.window);
}
