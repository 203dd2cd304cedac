#include "core/jobs.h"

#include "core/error.h"
#include "core/parallel.h"
#include "platform/clock.h"

#include <errno.h>
#include <math.h>
#include <string.h>

static void pass_note(void *user, const char *text) {
    const weald_job *job = user;
    job->context.note(job->context.user, text);
}

static bool pass_progress(void *user, const char *task, double fraction) {
    const weald_job *job = user;
    return !job->is_cancelled &&
           (!job->context.progress || job->context.progress(job->context.user, task, fraction));
}

static void run_job(void *user, int rank) {
    (void)rank;
    weald_job *job = user;
    weald_context context = job->context;
    context.note = context.note ? pass_note : NULL;
    context.progress = pass_progress;
    context.user = job;
    job->succeeded = job->work(job->user, &context, &job->error);
}

bool weald_job_start(weald_job *job, weald_work *work, void *user, const weald_context *context,
                     weald_error *error) {
    *job = (weald_job){
        .task = {.run = run_job, .user = job}, .work = work, .user = user, .context = *context};
    if (weald_pool_submit(&job->task, 1) == 0) {
        weald_error_set(&job->error, WEALD_ERROR_SYSTEM,
                        "cannot start a thread: %s; ask for fewer, or raise the system's limits",
                        strerror(errno));
        *error = job->error;
        return false;
    }
    return true;
}

void weald_job_cancel(weald_job *job) {
    job->is_cancelled = true;
}

bool weald_job_is_cancelled(const weald_job *job) {
    return job->is_cancelled;
}

bool weald_job_wait(weald_job *job, double seconds) {
    return weald_pool_wait(&job->task, weald_seconds() + seconds);
}

bool weald_job_finish(weald_job *job, weald_error *error) {
    weald_job_wait(job, INFINITY);
    if (!job->succeeded) {
        *error = job->error;
    }
    return job->succeeded;
}

bool weald_run_alongside(weald_work *serial, weald_work *divisible, void *user,
                         const weald_context *context, weald_error *error) {
    weald_context alone = {.threads = 1, .code_page = context->code_page}, others = *context;
    others.threads = weald_threads(context) - 1;
    weald_job job;
    weald_error ignored;
    if (others.threads == 0 || !weald_job_start(&job, serial, user, &alone, &ignored)) {
        return serial(user, context, error) && divisible(user, context, error);
    }
    if (divisible(user, &others, error)) {
        return weald_job_finish(&job, error);
    }
    weald_job_cancel(&job);
    weald_job_wait(&job, INFINITY);
    return false;
}
