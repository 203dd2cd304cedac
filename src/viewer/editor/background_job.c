#include "viewer/editor/background_job.h"

#include "platform/clock.h"
#include "platform/lock.h"

#include <math.h>

static void keep_note(void *user, const char *text) {
    background_job *job = user;
    weald_error_add(&job->notes, WEALD_ERROR_INPUT, "%s", text);
}

static bool keep_progress(void *user, const char *task, double fraction) {
    background_job *job = user;
    weald_lock(&job->lock);
    snprintf(job->task, sizeof job->task, "%s", task);
    job->fraction = fraction;
    weald_unlock(&job->lock);
    return true;
}

static bool run(void *user, const weald_context *context, weald_error *error) {
    const background_job *job = user;
    return job->work(job->user, job->subject, context, error);
}

bool background_job_start(background_job *job, background_job_work *work, void *user,
                          world *subject, int threads, weald_error *error) {
    *job = (background_job){.subject = world_hold(subject),
                            .started = weald_seconds(),
                            .work = work,
                            .user = user,
                            .lock = WEALD_MUTEX_INIT,
                            .task = "working"};
    weald_context context = {
        .threads = threads, .note = keep_note, .progress = keep_progress, .user = job};
    if (!weald_job_start(&job->running, run, job, &context, error)) {
        world_release(subject);
        job->subject = NULL;
    }
    return background_job_is_running(job);
}

bool background_job_is_slow(const background_job *job) {
    const double quick = 0.4; /* Seconds. */
    return background_job_is_running(job) && weald_seconds() - job->started > quick;
}

bool background_job_ends(background_job *job, double patience) {
    if (!background_job_is_running(job) || !weald_job_wait(&job->running, patience)) {
        return false;
    }
    world_release(job->subject);
    job->subject = NULL;
    job->succeeded = weald_job_is_cancelled(&job->running)
                         ? weald_fail(&job->error, WEALD_ERROR_CANCELLED, "cancelled")
                         : weald_job_finish(&job->running, &job->error);
    return true;
}

void background_job_cancel(background_job *job) {
    weald_job_cancel(&job->running);
}

void background_job_stop(background_job *job) {
    background_job_cancel(job);
    background_job_ends(job, INFINITY);
}

weald_string background_job_progress(background_job *job, double *fraction) {
    weald_lock(&job->lock);
    weald_string task = weald_format("%s", job->task);
    *fraction = job->fraction;
    weald_unlock(&job->lock);
    return task;
}
