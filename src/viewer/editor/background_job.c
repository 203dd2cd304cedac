#include "viewer/editor/background_job.h"

#include "core/clock.h"

#include <string.h>

static void keep_note(void *user, const char *text) {
    background_job *job = user;
    weald_error_add(&job->notes, WEALD_ERROR_INPUT, "%s", text);
}

static bool keep_progress(void *user, const char *task, double fraction) {
    background_job *job = user;
    pthread_mutex_lock(&job->lock);
    snprintf(job->task, sizeof job->task, "%s", task);
    job->fraction = fraction;
    pthread_mutex_unlock(&job->lock);
    return !job->is_cancelled;
}

static void *run(void *user) {
    background_job *job = user;
    weald_context context = {
        .threads = job->threads, .note = keep_note, .progress = keep_progress, .user = job};
    job->succeeded = job->work(job->user, job->subject, &context, &job->error);
    return NULL;
}

bool background_job_start(background_job *job, background_job_work *work, void *user,
                          world *subject, int threads, weald_error *error) {
    *job = (background_job){.subject = world_hold(subject),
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

bool background_job_is_slow(const background_job *job) {
    const double quick = 0.4; /* Seconds. */
    return background_job_is_running(job) && weald_seconds() - job->started > quick;
}

bool background_job_ends(background_job *job, double patience) {
    const long billion = 1000000000;
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    long nanoseconds = deadline.tv_nsec + (long)(patience * (double)billion);
    deadline = (struct timespec){deadline.tv_sec + nanoseconds / billion, nanoseconds % billion};
    if (!background_job_is_running(job) ||
        pthread_timedjoin_np(job->thread, NULL, &deadline) != 0) {
        return false;
    }
    world_release(job->subject);
    job->subject = NULL;
    if (job->is_cancelled) {
        job->succeeded = weald_fail(&job->error, WEALD_ERROR_CANCELLED, "cancelled");
    }
    return true;
}

void background_job_cancel(background_job *job) {
    job->is_cancelled = true;
}

void background_job_stop(background_job *job) {
    background_job_cancel(job);
    while (background_job_is_running(job)) {
        background_job_ends(job, 1);
    }
}

weald_string background_job_progress(background_job *job, double *fraction) {
    pthread_mutex_lock(&job->lock);
    weald_string task = weald_format("%s", job->task);
    *fraction = job->fraction;
    pthread_mutex_unlock(&job->lock);
    return task;
}
