/* Work in the background, which can be cancelled and waited for. */
#pragma once

#include "core/thread_pool.h"
#include "weald.h"

#include <stdatomic.h>

typedef bool weald_work(void *user, const weald_context *context, weald_error *error);

/* Its fields are private. One that is {0} counts as ended. It must stay in place while it runs. */
typedef struct {
    weald_pool_task task;
    weald_work *work;
    void *user;
    weald_context context;
    atomic_bool is_cancelled;
    bool succeeded;
    weald_error error;
} weald_job;

/* Starts the work at once, on another thread. Its loops use the context's number of threads, and
 * the context's callbacks are called from the job's thread. False if no thread can be had. */
bool weald_job_start(weald_job *job, weald_work *work, void *user, const weald_context *context,
                     weald_error *error);

/* Makes the work's next report of progress fail as cancelled. Does not wait. */
void weald_job_cancel(weald_job *job);
bool weald_job_is_cancelled(const weald_job *job);

/* Whether the job has ended, after waiting for so many seconds at most: from 0 to INFINITY. */
bool weald_job_wait(weald_job *job, double seconds);

/* Waits for the end, and gives the work's result. */
bool weald_job_finish(weald_job *job, weald_error *error);

/* Runs `serial` on one of the context's threads, silently, and `divisible` on the others. With one
 * thread they run in that order. If `divisible` fails, `serial` is cancelled. */
bool weald_run_alongside(weald_work *serial, weald_work *divisible, void *user,
                         const weald_context *context, weald_error *error);
