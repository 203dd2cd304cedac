/* What the studio's window shows, and what its keys and its model's file do to that. */
#pragma once

#include "viewer/studio/studio.h"

#include <SDL.h>

typedef struct {
    const char *path;
    const weald_context *context;
    uint64_t version;         /* The file's, when it was last read. */
    studio_model *subject;    /* The last that was good, or NULL if none has been. */
    studio_row row;           /* The model's trees. */
    studio_request request;   /* Its wind blows only in the animated views. */
    int view;                 /* The number key, from 1. */
    int subjects, rows;       /* Counters that rise with each new model and each new row. */
    weald_error file_error;   /* Why the file as it is now is not what is shown. */
    weald_error growth_error; /* Why the last key did nothing. */
} studio_session;

/* A broken model is not a failure, since its next saving may mend it. */
void studio_session_start(studio_session *session, const studio_options *options,
                          const weald_context *context);
void studio_session_end(studio_session *session);

void studio_session_press(studio_session *session, SDL_Keycode key);

/* Reloads the model if it was saved, and moves the trees on. */
void studio_session_update(studio_session *session, double elapsed);

bool studio_session_is_animated(const studio_session *session);

/* One line: the model, the view and the seed. */
weald_string studio_session_title(const studio_session *session);

/* The message to show, or NULL if all is well. */
const char *studio_session_fault(const studio_session *session);
