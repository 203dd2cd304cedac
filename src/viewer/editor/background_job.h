/* A job on one of the editor's worlds, with its notes and progress kept for the window to show. */
#pragma once

#include "core/jobs.h"
#include "platform/lock.h"
#include "viewer/editor/world.h"

typedef bool background_job_work(void *user, const world *subject, const weald_context *context,
                                 weald_error *error);

/* Starts as {0}. */
typedef struct {
    world *subject; /* Held while it runs; NULL while it does not. */
    double started;

    /* Read these once it has ended. */
    bool succeeded;
    weald_error error, notes;

    background_job_work *work;
    void *user;
    weald_job running;
    weald_mutex lock; /* Of the two below. */
    char task[64];
    double fraction;
} background_job;

bool background_job_start(background_job *job, background_job_work *work, void *user,
                          world *subject, int threads, weald_error *error);

static inline bool background_job_is_running(const background_job *job) {
    return job->subject != NULL;
}

/* Whether it has run for long enough to show its progress. */
bool background_job_is_slow(const background_job *job);

/* Waits for so many seconds at most. True once: when it is found to have ended. */
bool background_job_ends(background_job *job, double patience);

/* It will soon end, and fail as cancelled. */
void background_job_cancel(background_job *job);

/* Cancels it, and waits. */
void background_job_stop(background_job *job);

/* What a running background job is doing, and how far it is. */
weald_string background_job_progress(background_job *job, double *fraction);
