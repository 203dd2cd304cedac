#include "bench/frames.h"

#include "core/sort.h"
#include "platform/clock.h"
#include "scene/ground_pictures.h"
#include "viewer/cameras/dive.h"

#include <string.h>

enum { WARM_UP = 4, STILL_FRAMES = 40, DIVE_FRAMES = 300, FLIGHT_FRAMES = 600 };
static const double FRAME_STEP = 1.0 / 15; /* Seconds of the scene's time. */

typedef struct {
    render_session session;
    GLuint floor_program, floor_picture, floor_vertices;
    double time;
    const weald_context *context;
} frame_bench;

/* The camera at `progress`, from 0 to 1, along a path. */
typedef struct {
    weald_view (*at)(const void *user, double progress);
    const void *user;
} camera_path;

static bool make_floor(frame_bench *run, weald_error *error) {
    weald_mipmap picture;
    run->floor_program = gl_program("floor", NULL, NULL, error);
    if (!run->floor_program || !weald_tuft_picture(WEALD_TUFT_GRASS, &picture, error)) {
        return false;
    }
    run->floor_picture = gl_upload_texture(&picture, GL_REPEAT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glGenVertexArrays(1, &run->floor_vertices);
    weald_mipmap_free(&picture);
    return true;
}

/* A clear, a mipmapped 256² picture, an alpha test, and the wait for it all. */
static double time_floor(const frame_bench *run) {
    double start = weald_seconds();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glUseProgram(run->floor_program);
    gl_bind_texture(0, GL_TEXTURE_2D, run->floor_picture);
    glBindVertexArray(run->floor_vertices);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glFinish();
    return weald_seconds() - start;
}

static forest_request shot_along(frame_bench *run, camera_path path, double progress) {
    weald_view view = path.at(path.user, progress);
    forest_request shot = forest_request_of(&view, quality_of(QUALITY_MEDIUM));
    shot.is_in_sequence = true;
    shot.frame.elapsed = FRAME_STEP;
    shot.time = run->time += FRAME_STEP;
    return shot;
}

static bool time_path(frame_bench *run, const char *task, camera_path path, int count,
                      frame_times *times, weald_error *error) {
    double frames[FLIGHT_FRAMES], floors[FLIGHT_FRAMES];
    forest_request first = shot_along(run, path, 0);
    if (!forest_settle(run->session.renderer, &first, error)) {
        return false;
    }
    for (int i = -WARM_UP; i < count; i++) {
        int frame = weald_max(i, 0);
        forest_request shot = shot_along(run, path, frame / (count - 1.0));
        double start = weald_seconds();
        if (!forest_draw(run->session.renderer, &shot, &run->session.target, error)) {
            return false;
        }
        glFinish();
        frames[frame] = weald_seconds() - start;
        floors[frame] = time_floor(run);
        if (!weald_progress(run->context, task, frame / (count - 1.0), error)) {
            return false;
        }
    }
    double median = weald_median(frames, count); /* Leaves the slowest last. */
    *times = (frame_times){median, frames[count - 1], weald_median(floors, count)};
    return true;
}

static weald_view standing_still(const void *user, double progress) {
    (void)progress;
    return *(const weald_view *)user;
}

typedef struct {
    weald_view view;
    const weald_landscape *landscape;
} flight;

/* From the south-west corner to the north-east one, just over the trees. */
static weald_view flying(const void *user, double progress) {
    const flight *path = user;
    const weald_ground *ground = &path->landscape->ground;
    weald_view view = path->view;
    view.eye[0] = progress * ground->region.x1;
    view.eye[1] = progress * ground->region.y1;
    view.eye[2] = weald_ground_level(ground, view.eye[0], view.eye[1]) +
                  2 * path->landscape->prototypes.tallest;
    view.yaw = atan2(ground->region.x1, ground->region.y1);
    view.pitch = glm_rad(-20);
    return view;
}

bool frame_bench_run(const weald_forest *forest, bool tour, forest_times *times,
                     const weald_context *context, weald_error *error) {
    frame_bench run = {.context = context};
    render_options options = render_defaults(QUALITY_MEDIUM);
    const weald_landscape *landscape = &run.session.landscape;
    dive plunge;
    bool timed = render_session_open(&run.session, forest, &options, context, error) &&
                 make_floor(&run, error) &&
                 render_session_first_view(&run.session, &options, &plunge.start, error);
    flight crossing = {.landscape = landscape};
    options.viewpoint = WEALD_VIEW_GROUND;
    timed = timed && render_session_first_view(&run.session, &options, &crossing.view, error) &&
            time_path(&run, "timing the overview", (camera_path){standing_still, &plunge.start},
                      STILL_FRAMES, &times->overview, error);
    /* The dive comes before the ground view, which would leave its trees grown. */
    timed = timed && (!tour || (dive_find_leaf(&plunge, landscape, &crossing.view, error) &&
                                time_path(&run, "dive_view", (camera_path){dive_view, &plunge},
                                          DIVE_FRAMES, &times->dive, error)));
    timed = timed &&
            time_path(&run, "timing the ground view", (camera_path){standing_still, &crossing.view},
                      STILL_FRAMES, &times->ground, error) &&
            (!tour || time_path(&run, "flying", (camera_path){flying, &crossing}, FLIGHT_FRAMES,
                                &times->flight, error));
    glDeleteProgram(run.floor_program);
    glDeleteTextures(1, &run.floor_picture);
    glDeleteVertexArrays(1, &run.floor_vertices);
    render_session_close(&run.session);
    return timed;
}
