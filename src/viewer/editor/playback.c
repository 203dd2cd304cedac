#include "viewer/editor/playback.h"

#include "forest/growth/treatments.h"

static const double LONGEST_WAIT = 3; /* Seconds, for the picture to settle. */
static const double LONGEST_STEP = 1; /* Seconds that one step may stand for. */

playback playback_defaults(void) {
    return (playback){.speed = 4};
}

void playback_toggle(playback *self, editor *work, double now) {
    self->is_playing = !self->is_playing && editor_check_growth(work);
    self->last_step = now;
    if (self->is_playing && work->year >= WEALD_LAST_YEAR) {
        editor_set_year(work, 0);
    }
}

void playback_update(playback *self, editor *work, bool is_settled, double now) {
    /* While an input file is broken, no other year can be built. */
    self->is_playing &= work->year < WEALD_LAST_YEAR && work->fault.kind == WEALD_ERROR_NONE &&
                        weald_table_grows(editor_draft(work)->document.table);
    double waited = now - self->last_step;
    if (self->is_playing && !editor_is_behind(work) && (is_settled || waited > LONGEST_WAIT)) {
        editor_set_year(work, work->year + self->speed * fmin(waited, LONGEST_STEP));
        self->last_step = now;
    }
}
