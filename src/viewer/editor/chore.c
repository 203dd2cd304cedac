#include "viewer/editor/chore.h"

#include "core/clock.h"

#include <string.h>

static void keep_note(void *user, const char *text) {
    chore *job = user;
    weald_error_add(&job->notes, WEALD_ERROR_INPUT, "%s", text);
}

static bool keep_progress(void *user, const char *task, double fraction) {
    chore *job = user;
    pthread_mutex_lock(&job->lock);
    snprintf(job->task, sizeof job->task, "%s", task);
    job->fraction = fraction;
    pthread_mutex_unlock(&job->lock);
    return !job->is_cancelled;
}

static void *run(void *user) {
    chore *job = user;
    weald_context context = {
        .threads = job->threads, .note = keep_note, .progress = keep_progress, .user = job};
    job->succeeded = job->work(job->user, job->subject, &context, &job->error);
    return NULL;
}

bool chore_start(chore *job, chore_work *work, void *user, world *subject, int threads,
                 weald_error *error) {
    *job = (chore){.subject = world_hold(subject),
                   .started = weald_seconds(),
                   .work = work,
                   .user = user,
                   .threads = threads,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .task = "working"};
    int failure = pthread_create(&job->thread, NULL, run, job);
    if (failure) {
        world_release(subject);
        job->subject = NULL;
    }
    return !failure ||
           weald_fail(error, WEALD_ERROR_SYSTEM, "cannot start a thread: %s", strerror(failure));
}

bool chore_is_slow(const chore *job) {
    const double quick = 0.4; /* Seconds. */
    return chore_is_running(job) && weald_seconds() - job->started > quick;
}

bool chore_ends(chore *job, double patience) {
    const long billion = 1000000000;
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    long nanoseconds = deadline.tv_nsec + (long)(patience * (double)billion);
    deadline = (struct timespec){deadline.tv_sec + nanoseconds / billion, nanoseconds % billion};
    if (!chore_is_running(job) || pthread_timedjoin_np(job->thread, NULL, &deadline) != 0) {
        return false;
    }
    world_release(job->subject);
    job->subject = NULL;
    if (job->is_cancelled) {
        job->succeeded = weald_fail(&job->error, WEALD_ERROR_CANCELLED, "cancelled");
    }
    return true;
}

void chore_cancel(chore *job) {
    job->is_cancelled = true;
}

void chore_stop(chore *job) {
    chore_cancel(job);
    while (chore_is_running(job)) {
        chore_ends(job, 1);
    }
}

weald_path chore_progress(chore *job, double *fraction) {
    pthread_mutex_lock(&job->lock);
    weald_path task = weald_path_format("%s", job->task);
    *fraction = job->fraction;
    pthread_mutex_unlock(&job->lock);
    return task;
}
