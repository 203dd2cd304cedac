/* Work on a thread of its own, so that the window never waits for it. */
#pragma once

#include "viewer/editor/world.h"

#include <pthread.h>
#include <stdatomic.h>

typedef bool chore_work(void *user, const world *subject, const weald_context *context,
                        weald_error *error);

/* Starts as {0}. */
typedef struct {
    world *subject; /* Held while it runs; NULL while it does not. */
    double started;

    /* Read these once it has ended. */
    bool succeeded;
    weald_error error, notes;

    chore_work *work;
    void *user;
    int threads;
    pthread_t thread;
    atomic_bool is_cancelled;
    pthread_mutex_t lock; /* Of the two below. */
    char task[64];
    double fraction;
} chore;

bool chore_start(chore *job, chore_work *work, void *user, world *subject, int threads,
                 weald_error *error);

static inline bool chore_is_running(const chore *job) {
    return job->subject != NULL;
}

/* Whether it has run for long enough to show its progress. */
bool chore_is_slow(const chore *job);

/* Waits for so many seconds at most. True once: when it is found to have ended. */
bool chore_ends(chore *job, double patience);

/* It will soon end, and fail as cancelled. */
void chore_cancel(chore *job);

/* Cancels it, and waits. */
void chore_stop(chore *job);

/* What a running chore is doing, and how far it is. */
weald_path chore_progress(chore *job, double *fraction);
