/* A forest's landscape, renderer and framebuffer, for drawing in a window or offscreen. */
#pragma once

#include "lod/viewpoint.h"
#include "render/forest.h"

typedef struct {
    int size[2];
    quality_name quality;
    weald_viewpoint viewpoint;
    bool is_placed;      /* By `placement`, and not by `viewpoint`. */
    double placement[5]; /* x, y, z in metres; yaw and pitch in degrees. */
    weald_daylight daylight;
    weald_wind wind;
    weald_region region;
} render_options;

render_options render_defaults(quality_name quality);

/* Starts as {0}. */
typedef struct {
    weald_landscape landscape;
    weald_landscape next; /* Prepared, and not yet on show; or {0}. */
    forest_renderer *renderer;
    framebuffer target;
} render_session;

/* Needs a current context. Close it whether or not this succeeds. */
bool render_session_open(render_session *session, const weald_forest *forest,
                         const render_options *options, const weald_context *context,
                         weald_error *error);
void render_session_close(render_session *session);

/* As weald_landscape_hold. It drops whatever was prepared, so no thread may be preparing. */
bool render_session_hold(render_session *session, bool is_held);

/* Prepares for another forest and light, and reloads any model whose file has changed. One other
 * thread may do this, once for each hold, while the session is drawn. */
bool render_session_prepare(render_session *session, const weald_forest *forest,
                            const weald_daylight *daylight, const weald_context *context,
                            weald_error *error);

/* Switches to what was prepared. The last forest must be alive; on failure it stays displayed. */
bool render_session_present(render_session *session, weald_error *error);

/* The camera that the options ask for. */
bool render_session_first_view(const render_session *session, const render_options *options,
                               weald_view *view, weald_error *error);
