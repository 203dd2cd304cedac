#include "cli/frame_sequence.h"

#include "cli/inputs.h"
#include "core/chars.h"
#include "core/text.h"
#include "forest/growth/treatments.h"
#include "lod/tile.h"
#include "platform/folders.h"
#include "project/scene_notes.h"
#include "viewer/cameras/dive.h"
#include "viewer/cameras/orbit.h"

#include <string.h>

static const char *const MOTIONS[] = {"wind", "orbit", "dive", "years"};
static const double USUAL_RATE = 30;

static const char *read_motion(const char *text, void *target) {
    int motion = read_word(text, MOTIONS, WEALD_COUNT(MOTIONS));
    *(frame_sequence_motion *)target = weald_max(motion, 0);
    return motion >= 0 ? NULL : "wind, orbit, dive or years";
}

static const char *read_rate(const char *text, void *target) {
    double *rate = target;
    return weald_parse_number(text, rate) && *rate >= 0.01 && *rate <= 1000
               ? NULL
               : "frames a second, from 0.01 to 1000";
}

static const char *read_years(const char *text, void *target) {
    double *years = target;
    const char *rest = weald_scan_number(text, &years[0]);
    return rest && strncmp(rest, "..", 2) == 0 && years[0] >= 0 && years[0] <= WEALD_LAST_YEAR &&
                   weald_parse_within(rest + 2, 0, WEALD_LAST_YEAR, &years[1])
               ? NULL
               : "A..B in years from today, each from 0 to 500";
}

void frame_sequence_add_flags(frame_sequence *sequence, flag_set *flags) {
    *sequence = (frame_sequence){.rate = USUAL_RATE, .years = {NAN, NAN}};
    flags_add(flags, "--frames", "N", read_count, &sequence->frames,
              "draw N numbered pictures into the folder that -o names");
    flags_add(flags, "--motion", "KIND", read_motion, &sequence->motion,
              "in those: wind (the default), orbit, dive to one leaf, or years");
    flags_add(flags, "--years", "A..B", read_years, sequence->years,
              "those of the first and last frame (default: a century from --year)");
    flags_add(flags, "--fps", "N", read_rate, &sequence->rate, "frames a second (default: 30)");
}

static bool names_film(const char *path) {
    static const char *const extensions[] = {".mp4",  ".mov",  ".avi", ".mkv",
                                             ".webm", ".webp", ".gif"};
    bool found = false;
    for (int i = 0; i < WEALD_COUNT(extensions); i++) {
        found |= weald_has_extension(path, extensions[i]);
    }
    return found;
}

exit_status frame_sequence_check(const frame_sequence *sequence, const char *path, bool has_model,
                                 invocation *call) {
    bool names_picture = weald_has_extension(path, ".png");
    if (sequence->frames == 0 &&
        (sequence->motion != FRAME_SEQUENCE_WIND || sequence->rate != USUAL_RATE)) {
        return call_wrong(call, "--motion and --fps need --frames N");
    }
    if (!isnan(sequence->years[0]) && sequence->motion != FRAME_SEQUENCE_YEARS) {
        return call_wrong(call, "--years needs --motion years and --frames N; for one picture, "
                                "give --year N");
    }
    if (sequence->frames == 0 && !names_picture && !strchr(weald_path_leaf(path), '.')) {
        return call_wrong(
            call,
            "-o %s: for one picture, end the name in .png; for a folder of them, add --frames N",
            path);
    }
    if (sequence->frames == 0 && !names_picture) {
        return call_wrong(call, "-o %s: pictures are PNG files; end the name in .png", path);
    }
    if (sequence->frames > 0 && (names_picture || names_film(path) || !path[0])) {
        return call_wrong(call,
                          "--frames writes many pictures; name their folder, as in -o frames/");
    }
    if (sequence->frames > 0 && has_model) {
        return call_wrong(call, "--frames is for the forest; leave out --model");
    }
    return STATUS_DONE;
}

void frame_sequence_settle_years(frame_sequence *sequence, weald_scene *scene) {
    const double usual_span = 100;
    if (sequence->motion != FRAME_SEQUENCE_YEARS) {
        return;
    }
    if (isnan(sequence->years[0])) {
        sequence->years[0] = scene->year;
        sequence->years[1] = fmin(scene->year + usual_span, WEALD_LAST_YEAR);
    }
    scene->year = sequence->years[0];
}

static const char FRAME_PREFIX[] = "frame_";

static int digits_of(const frame_sequence *sequence) {
    return weald_max(4, snprintf(NULL, 0, "%d", sequence->frames));
}

static weald_path stem_in(const char *folder) {
    return weald_path_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                             FRAME_PREFIX);
}

static weald_path frame_path(const frame_sequence *sequence, const char *folder, long number) {
    return weald_path_format("%s%0*ld.png", stem_in(folder).text, digits_of(sequence), number);
}

/* Only the frames that are there already matter, and they may be few of very many. */
bool frame_sequence_check_frames(const frame_sequence *sequence, const forest_args *forest,
                                 const char *folder, weald_error *error) {
    weald_listing *listing = weald_listing_open(folder);
    cli_inputs inputs = {0};
    bool are_free = true;
    for (const char *name; are_free && (name = weald_listing_next(listing));) {
        bool is_frame = weald_caseless_equal_n(name, FRAME_PREFIX, strlen(FRAME_PREFIX));
        long number = is_frame ? strtol(name + strlen(FRAME_PREFIX), NULL, 10) : 0;
        weald_path path = frame_path(sequence, folder, number);
        are_free = number < 1 || number > sequence->frames ||
                   (inputs_are_spared(&inputs, forest, path.text, error) &&
                    weald_output_check(path.text, error));
    }
    free(inputs.items);
    weald_listing_close(listing);
    return are_free;
}

typedef struct {
    const frame_sequence *sequence;
    const weald_ground *ground;
    dive plunge; /* Its start is that of every motion. */
    orbit_camera orbit;
} camera_plan;

/* About the ground in the middle of the picture; if that is sky, about a point not far ahead. */
static orbit_camera orbit_of(const weald_view *view, const weald_ground *ground) {
    const double not_far = 30; /* Metres. */
    vec3s ahead = view_ray(view, view->width / 2.0, view->height / 2.0);
    double distance = weald_ground_probe(ground, view->eye, ahead);
    return orbit_from_view(view, isfinite(distance) ? distance : not_far);
}

static bool plan_camera(camera_plan *plan, const frame_sequence *sequence,
                        const weald_landscape *landscape, const weald_view *start,
                        weald_error *error) {
    *plan = (camera_plan){
        sequence, &landscape->ground, {.start = *start}, orbit_of(start, &landscape->ground)};
    weald_view among_trees = *start;
    return sequence->motion != FRAME_SEQUENCE_DIVE ||
           (weald_viewpoint_find(&among_trees, WEALD_VIEW_GROUND, landscape, error) &&
            dive_find_leaf(&plan->plunge, landscape, &among_trees, error));
}

/* It stops one step short of a whole turn, so that it loops; and it climbs over hills. */
static weald_view circling(const camera_plan *plan, int frame) {
    orbit_camera orbit = plan->orbit;
    orbit.yaw += 2 * GLM_PI * frame / plan->sequence->frames;
    weald_view view = orbit_view(&orbit, plan->plunge.start.width, plan->plunge.start.height);
    if (weald_region_holds(plan->ground->region, view.eye[0], view.eye[1])) {
        double level = weald_ground_level(plan->ground, view.eye[0], view.eye[1]);
        view.eye[2] = fmax(view.eye[2], level + WEALD_EYE_HEIGHT);
    }
    return view;
}

static weald_view view_at(const camera_plan *plan, int frame) {
    switch (plan->sequence->motion) {
    case FRAME_SEQUENCE_ORBIT: return circling(plan, frame);
    case FRAME_SEQUENCE_DIVE:
        return dive_view(&plan->plunge, frame / fmax(plan->sequence->frames - 1, 1));
    default: return plan->plunge.start;
    }
}

static double year_at(const frame_sequence *sequence, int frame) {
    const double *years = sequence->years;
    double year = years[0] + (years[1] - years[0]) * frame / fmax(sequence->frames - 1, 1);
    return fmin(fmax(year, 0), WEALD_LAST_YEAR); /* Rounding must not carry it past either. */
}

/* Replaces the forest, in `forest` and in the session. The first year has given the notes. */
static bool show_year(double year, forest_args *forest, render_session *session,
                      const weald_daylight *daylight, invocation *call) {
    weald_error *error = &call->error;
    const weald_context quiet = {.threads = call->context.threads,
                                 .code_page = call->context.code_page};
    forest->terrain.scene.year = year;
    weald_forest *next = weald_scene_forest(&forest->terrain.scene, forest->forest,
                                            forest->terrain.maps, forest->table, &quiet, error);
    render_session_hold(session, true); /* At once, since a settled frame has no bake running. */
    bool is_shown = next && render_session_prepare(session, next, daylight, &quiet, error) &&
                    render_session_present(session, error);
    render_session_hold(session, false);
    if (!is_shown) {
        weald_forest_free(next);
        return false;
    }
    /* A renewed graph keeps traces of the last forest, and a frame must not depend on the one
     * before. A new year changes every node anyway. */
    weald_tile root = weald_tile_root(&session->landscape);
    weald_graph_restart(forest_graph(session->renderer), &root);
    weald_forest_free(forest->forest);
    forest->forest = next;
    return true;
}

static bool report(const frame_sequence *sequence, const char *pattern, invocation *call) {
    bool has_years = sequence->motion == FRAME_SEQUENCE_YEARS;
    double years[2] = {sequence->years[0], year_at(sequence, sequence->frames - 1)};
    if (!call->json) {
        printf("wrote %d frames as %s, at %g a second%s\n", sequence->frames, pattern,
               sequence->rate,
               has_years ? weald_format(", of the years %g to %g", years[0], years[1]).text : "");
        return true;
    }
    cJSON *result = cJSON_CreateObject();
    cJSON_AddStringToObject(result, "files", pattern);
    cJSON_AddNumberToObject(result, "frames", sequence->frames);
    cJSON_AddNumberToObject(result, "fps", sequence->rate);
    if (has_years) {
        cJSON_AddItemToObject(result, "years", cJSON_CreateDoubleArray(years, 2));
    }
    return print_json(result, &call->error);
}

/* Each frame is settled before it is drawn, so none depends on how fast the machine is. */
bool frame_sequence_render(const frame_sequence *sequence, render_args *args,
                           render_session *session, const forest_request *first, const char *folder,
                           invocation *call) {
    weald_error *error = &call->error;
    bool has_years = sequence->motion == FRAME_SEQUENCE_YEARS;
    if (has_years) {
        weald_note_timeless("--motion years", args->forest.table, &call->context);
    }
    camera_plan plan;
    bool going = weald_folder_make(folder, error) &&
                 plan_camera(&plan, sequence, &session->landscape, &first->frame.view, error);
    for (int frame = 0; going && frame < sequence->frames; frame++) {
        forest_request shot = *first;
        shot.frame.view = view_at(&plan, frame);
        shot.time += has_years ? 0 : frame / sequence->rate; /* Swaying would hide the growth. */
        weald_path path = frame_path(sequence, folder, frame + 1);
        going = (!has_years || frame == 0 ||
                 show_year(year_at(sequence, frame), &args->forest, session,
                           &args->session.daylight, call)) &&
                forest_settle(session->renderer, &shot, error) &&
                forest_draw(session->renderer, &shot, &session->target, error) &&
                framebuffer_save(&session->target, (int)shot.resolution, path.text, error) &&
                weald_progress(&call->context, "drawing frames", (frame + 1.0) / sequence->frames,
                               error);
    }
    weald_path pattern =
        weald_path_format("%s%%0%dd.png", stem_in(folder).text, digits_of(sequence));
    return going && report(sequence, pattern.text, call);
}
