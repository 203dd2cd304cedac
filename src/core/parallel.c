#include "core/parallel.h"

#include "core/address_space.h"
#include "core/thread_pool.h"
#include "platform/thread.h"

#include <math.h>
#include <stdatomic.h>

typedef struct {
    const char *task;
    size_t count;
    weald_loop_body *body;
    void *user;
    const weald_context *context;
    weald_error *error; /* Written by the first worker to fail. */
    atomic_size_t next;
    atomic_bool failed;
} loop;

/* A loop within a loop takes no more threads, or their number would be squared. */
static _Thread_local bool is_sharing_a_loop;

weald_context weald_context_defaults(void) {
    return (weald_context){.threads = weald_processor_count()};
}

int weald_threads(const weald_context *context) {
    return context->threads > 0 ? context->threads : weald_processor_count();
}

static void take_turns(loop *self, int worker) {
    bool reports = self->task && worker == 0; /* So that callbacks stay on the caller's thread. */
    weald_error error = {0};
    for (size_t index = self->next++; index < self->count && !self->failed; index = self->next++) {
        double fraction = (double)index / (double)self->count;
        bool done = (!reports || weald_progress(self->context, self->task, fraction, &error)) &&
                    self->body(self->user, index, worker, &error);
        if (!done && !atomic_exchange(&self->failed, true)) {
            *self->error = error;
        }
    }
}

static void share_turns(loop *self, int worker) {
    is_sharing_a_loop = true;
    take_turns(self, worker);
    is_sharing_a_loop = false;
}

static void join_loop(void *user, int rank) {
    share_turns(user, rank + 1);
}

/* Besides the caller's. Under a limit on memory, their stacks get half of what is left at most. */
static int threads_to_add(const loop *self) {
    if (is_sharing_a_loop || self->count < 2 || weald_threads(self->context) == 1) {
        return 0;
    }
    size_t wanted = weald_threads(self->context) - 1;
    size_t affordable = weald_address_space_left() / (2 * weald_thread_stack_size());
    size_t most = affordable < self->count - 1 ? affordable : self->count - 1;
    return (int)(wanted < most ? wanted : most);
}

bool weald_parallel_for(const char *task, size_t count, weald_loop_body *body, void *user,
                        const weald_context *context, weald_error *error) {
    loop self = {task, count, body, user, context, error, 0, false};
    weald_pool_task others = {.run = join_loop, .user = &self};
    int added = threads_to_add(&self);
    if (added > 0 && weald_pool_submit(&others, added) > 0) {
        share_turns(&self, 0);
        weald_pool_withdraw(&others);
        weald_pool_wait(&others, INFINITY);
    } else {
        take_turns(&self, 0);
    }
    return !self.failed && (!task || weald_progress(context, task, 1, error));
}
