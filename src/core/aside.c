#include "core/aside.h"

#include "core/parallel.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    weald_work *step;
    void *user;
    atomic_bool unwanted;
    bool done;
    weald_error error;
} side_job;

static bool is_wanted(void *user, const char *task, double fraction) {
    (void)task, (void)fraction;
    return !((side_job *)user)->unwanted;
}

static void *run_side_job(void *user) {
    side_job *job = user;
    weald_context alone = {.threads = 1, .progress = is_wanted, .user = job};
    job->done = job->step(job->user, &alone, &job->error);
    return NULL;
}

bool weald_run_aside(weald_work *serial, weald_work *divisible, void *user,
                     const weald_context *context, weald_error *error) {
    side_job job = {.step = serial, .user = user};
    pthread_t thread;
    if (weald_threads(context) == 1 || pthread_create(&thread, NULL, run_side_job, &job) != 0) {
        return serial(user, context, error) && divisible(user, context, error);
    }
    weald_context others = *context;
    others.threads = weald_threads(context) - 1;
    bool done = divisible(user, &others, error);
    job.unwanted = !done;
    pthread_join(thread, NULL);
    if (done && !job.done) {
        *error = job.error;
    }
    return done && job.done;
}
