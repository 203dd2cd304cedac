#include "viewer/editor/workbench.h"

#include "platform/clock.h"
#include "species/order.h"
#include "viewer/editor/changes.h"
#include "viewer/editor/dated_tools.h"
#include "viewer/editor/view_settings.h"

static const double LOOK_INTERVAL = 0.25; /* Seconds between looks at the files. */
static const double LATE_ESCAPE =
    1; /* Seconds after slow work in which Escape was meant for that. */
enum { CLICK_PIXELS = 3 };

bool workbench_open(workbench *bench, const weald_scene *scene, const weald_context *context,
                    weald_error *error) {
    bench->asks.work = &bench->work;
    bench->held_layer = -1;
    bench->tools = tools_defaults();
    bench->film = playback_defaults();
    bench->profiles = profile_names_find();
    return editor_open(&bench->work, scene, context, error);
}

void workbench_close(workbench *bench) {
    overlay_free(&bench->drape);
    sampler_comparison_free(&bench->comparison);
    stand_meter_free(&bench->meter);
    count_free(&bench->count);
    tools_free(&bench->tools);
    editor_close(&bench->work);
}

void workbench_update(workbench *bench, bool is_settled) {
    editor *work = &bench->work;
    bench->asks.may_quit |= bench->is_asked_to_end && *bench->is_asked_to_end;
    if (weald_seconds() >= bench->next_look) {
        bench->next_look = weald_seconds() + LOOK_INTERVAL;
        dialog_follow_files(&bench->asks);
    }
    if (background_job_is_slow(&work->building) || background_job_is_slow(&bench->comparison.job)) {
        bench->last_slow_work = weald_seconds();
    }
    const world *before = work->shown;
    playback_update(&bench->film, work, is_settled, weald_seconds());
    editor_update(work, EDITOR_PATIENCE);
    bool is_at_rest = is_settled && before == work->shown && !bench->film.is_playing;
    count_update(&bench->count, work->shown, bench->region, is_at_rest);
    if (bench->page == PAGE_STAND && workbench_outlines_view(bench) && bench->in_view.x1 > 0) {
        stand_meter_update(&bench->meter, work->shown, bench->in_view);
    }
    sampler_comparison_update(&bench->comparison);
    const draft *now = editor_draft(work);
    if (bench->sliders_serial != now->serial) {
        bench->sliders_serial = now->serial;
        bench->weather = view_settings_completed(&now->scene.view_settings);
        bench->water_level = now->scene.maps_options.water_level;
        bench->stand_age = now->scene.stand_age;
    }
}

weald_string workbench_title(const workbench *bench) {
    const editor *work = &bench->work;
    const weald_scene *scene = &editor_draft(work)->scene;
    const char *path = scene->path.text[0] ? scene->path.text : scene->terrain.text;
    return weald_format("%s%s - Weald", *path ? weald_path_leaf(path) : "valley",
                        files_table_is_changed(work) || files_scene_is_changed(work) ? "*" : "");
}

void workbench_choose_tool(workbench *bench, tool_kind kind) {
    tools_drop_stroke(&bench->tools);
    bench->tools.kind = kind;
    if (tools_is_dated(&bench->tools)) {
        editor_check_growth(&bench->work);
    }
}

/* ---- Keys ---- */

static bool take_command(workbench *bench, SDL_Keysym key) {
    bool is_shifted = key.mod & KMOD_SHIFT;
    switch (key.sym) {
    case SDLK_z: editor_step(&bench->work, is_shifted ? 1 : -1); break;
    case SDLK_y: editor_step(&bench->work, 1); break;
    case SDLK_s: dialog_save(&bench->asks, is_shifted); break;
    case SDLK_o: dialog_open(&bench->asks, NULL); break;
    case SDLK_q: dialog_quit(&bench->asks); break;
    default: break;
    }
    return true;
}

/* Digits go by their place, since some layouts need Shift for them. */
static bool take_digit(workbench *bench, SDL_Scancode code) {
    static const int kinds[] = {OVERLAY_MAPS + WEALD_MAP_HUMIDITY,
                                OVERLAY_MAPS + WEALD_MAP_SLOPE,
                                OVERLAY_MAPS + WEALD_MAP_STREAM_POWER,
                                OVERLAY_MAPS + WEALD_MAP_ACCESSIBILITY,
                                OVERLAY_DENSITY,
                                OVERLAY_DISKS,
                                OVERLAY_MAPS + WEALD_MAP_ELEVATION,
                                OVERLAY_MAPS + WEALD_MAP_DRAINAGE,
                                OVERLAY_MAPS + WEALD_MAP_FILLED,
                                OVERLAY_NONE};
    if (code < SDL_SCANCODE_1 || code > SDL_SCANCODE_0) {
        return false;
    }
    int kind = kinds[code - SDL_SCANCODE_1];
    editor *work = &bench->work;
    if (kind == OVERLAY_DENSITY && bench->overlay_kind == kind) {
        const weald_table *table = editor_draft(work)->document.table;
        work->selected =
            weald_species_ranked(table, (weald_rank_of(table, work->selected) + 1) % table->count);
    } else {
        bench->overlay_kind = bench->overlay_kind == kind ? OVERLAY_NONE : kind;
    }
    return true;
}

static bool take_tool_key(workbench *bench, SDL_Keycode key) {
    static const SDL_Keycode keys[TOOL_COUNT] = {SDLK_v, SDLK_p, SDLK_x, SDLK_b, SDLK_n,
                                                 SDLK_m, SDLK_f, SDLK_u, SDLK_l, SDLK_j};
    toolbox *tools = &bench->tools;
    const double growth = 1.25;
    for (int kind = 0; kind < TOOL_COUNT; kind++) {
        if (key == keys[kind]) {
            workbench_choose_tool(bench, kind);
            return true;
        }
    }
    if (key != SDLK_LEFTBRACKET && key != SDLK_RIGHTBRACKET) {
        return false;
    }
    double radius = tools->radius * (key == SDLK_RIGHTBRACKET ? growth : 1 / growth);
    tools->radius = fmin(fmax(radius, BRUSH_LEAST), BRUSH_MOST);
    return true;
}

static bool take_polygon_key(workbench *bench, SDL_Keycode key) {
    toolbox *tools = &bench->tools;
    bool is_open = tools->stroke.count > 0 && !tools->is_painting;
    if (key == SDLK_k) {
        tools_drop_stroke(tools);
        tools->draws_polygons = !tools->draws_polygons;
    } else if (is_open && (key == SDLK_RETURN || key == SDLK_KP_ENTER)) {
        dated_tools_close_polygon(tools, &bench->work);
    } else if (is_open && key == SDLK_BACKSPACE) {
        tools->stroke.count--;
    } else {
        return false;
    }
    return true;
}

/* Steps go to whole years. */
static bool take_year_key(workbench *bench, SDL_Keysym key) {
    editor *work = &bench->work;
    double step = key.mod & KMOD_SHIFT ? 10 : 1;
    if (key.sym != SDLK_COMMA && key.sym != SDLK_PERIOD) {
        return false;
    }
    if (editor_check_growth(work)) {
        bench->film.is_playing = false;
        editor_set_year(work, key.sym == SDLK_PERIOD ? floor(work->year) + step
                                                     : ceil(work->year) - step);
    }
    return true;
}

/* Escape cancels one thing at a time, and finally closes the window. */
static void escape(workbench *bench) {
    if (bench->tools.is_painting || bench->tools.stroke.count > 0) {
        tools_drop_stroke(&bench->tools);
    } else if (bench->film.is_playing) {
        bench->film.is_playing = false;
    } else if (editor_is_busy(&bench->work)) {
        editor_cancel(&bench->work);
    } else if (background_job_is_running(&bench->comparison.job)) {
        background_job_cancel(&bench->comparison.job);
    } else if (editor_has_notice(&bench->work) && bench->work.notice.kind != WEALD_ERROR_NONE) {
        bench->work.notice = (weald_error){0};
    } else if (bench->tools.kind != TOOL_LOOK) {
        bench->tools.kind = TOOL_LOOK;
    } else if (weald_seconds() > bench->last_slow_work + LATE_ESCAPE) {
        dialog_quit(&bench->asks);
    }
}

static bool take_key(workbench *bench, const SDL_KeyboardEvent *event) {
    SDL_Keysym key = event->keysym;
    if (key.mod & KMOD_CTRL) {
        return take_command(bench, key);
    }
    if (take_tool_key(bench, key.sym) || take_year_key(bench, key) ||
        (!event->repeat && (take_digit(bench, key.scancode) || take_polygon_key(bench, key.sym)))) {
        return true;
    }
    uintmax_t seed = editor_draft(&bench->work)->scene.seed;
    switch (event->repeat ? SDLK_UNKNOWN : key.sym) {
    case SDLK_SPACE:
        change_setting(&bench->work, "seed", weald_format("%ju", seed + 1).text);
        break;
    case SDLK_y: playback_toggle(&bench->film, &bench->work, weald_seconds()); break;
    case SDLK_i: bench->probes = !bench->probes; break;
    case SDLK_e: bench->hides_panels = !bench->hides_panels; break;
    case SDLK_h: bench->hides_help = !bench->hides_help; break;
    case SDLK_F12: bench->wants_screenshot = true; break;
    case SDLK_ESCAPE: escape(bench); break;
    case SDLK_q: dialog_quit(&bench->asks); break;
    default: return false;
    }
    return true;
}

static bool take_answer(dialog *asks, const SDL_KeyboardEvent *event) {
    SDL_Keycode key = event->repeat ? SDLK_UNKNOWN : event->keysym.sym;
    if (key == SDLK_RETURN || key == SDLK_KP_ENTER || key == SDLK_ESCAPE) {
        dialog_answer(asks, key == SDLK_ESCAPE ? ANSWER_CANCEL : ANSWER_YES);
    }
    return true;
}

/* ---- The mouse ---- */

static bool take_motion(workbench *bench, const SDL_MouseMotionEvent *motion,
                        const pointer_ray *at) {
    bench->pointer = (SDL_Point){motion->x, motion->y};
    bench->has_pointer = true;
    bench->is_clicking &=
        abs(motion->x - bench->press.x) + abs(motion->y - bench->press.y) <= CLICK_PIXELS;
    if (bench->tools.is_painting && tools_is_brush(&bench->tools)) {
        tools_paint(&bench->tools, at);
    } else if (bench->tools.is_painting && !bench->is_clicking) {
        dated_tools_drag(&bench->tools, at);
    }
    /* Small movements during a click do not turn the camera. */
    return bench->tools.is_painting || bench->is_clicking;
}

static bool take_button(workbench *bench, const SDL_MouseButtonEvent *button,
                        const pointer_ray *at) {
    toolbox *tools = &bench->tools;
    if (button->button != SDL_BUTTON_LEFT || tools->kind == TOOL_LOOK) {
        return false;
    }
    if (button->state == SDL_PRESSED) {
        bench->press = (SDL_Point){button->x, button->y};
        bench->is_clicking = !tools_is_brush(tools);
        if (tools_takes_drags(tools) && !(bench->modifiers & (KMOD_CTRL | KMOD_SHIFT))) {
            (tools_is_dated(tools) ? dated_tools_drag : tools_paint)(tools, at);
        }
    } else if (tools->is_painting) {
        (tools_is_dated(tools) ? dated_tools_end_circle : tools_end_stroke)(tools, &bench->work);
    } else if (bench->is_clicking && tools_is_dated(tools) && tools->draws_polygons) {
        dated_tools_click(tools, &bench->work, at);
    } else if (bench->is_clicking) {
        tools_click(tools, &bench->work, at);
    }
    return true;
}

bool workbench_take_event(workbench *bench, const SDL_Event *event, const pointer_ray *at) {
    bool is_asking = bench->asks.asking != ASK_NOTHING;
    bool taken = false;
    switch (event->type) {
    case SDL_QUIT: dialog_quit(&bench->asks); return true;
    case SDL_DROPFILE: dialog_open(&bench->asks, event->drop.file); return true;
    case SDL_WINDOWEVENT: bench->has_pointer &= event->window.event != SDL_WINDOWEVENT_LEAVE; break;
    case SDL_KEYUP: bench->modifiers = event->key.keysym.mod; break;
    case SDL_KEYDOWN:
        bench->modifiers = event->key.keysym.mod;
        return is_asking ? take_answer(&bench->asks, &event->key) : take_key(bench, &event->key);
    case SDL_MOUSEMOTION: return take_motion(bench, &event->motion, at);
    case SDL_MOUSEBUTTONDOWN: return is_asking || take_button(bench, &event->button, at);
    case SDL_MOUSEBUTTONUP:
        taken = take_button(bench, &event->button, at);
        bench->is_clicking = false;
        break;
    default: break;
    }
    return taken;
}
