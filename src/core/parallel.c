#include "core/parallel.h"

#include "core/address_space.h"

#include <omp.h>
#include <stdatomic.h>

weald_context weald_context_defaults(void) {
    return (weald_context){.threads = omp_get_num_procs()};
}

int weald_threads(const weald_context *context) {
    return context->threads > 0 ? context->threads : omp_get_num_procs();
}

/* OpenMP ends the program if it cannot start a thread, so stacks get half the room at most. */
static int affordable_threads(const weald_context *context) {
    size_t most = 1 + weald_address_space_left() / (2 * weald_thread_stack_size());
    return most < (size_t)weald_threads(context) ? (int)most : weald_threads(context);
}

bool weald_parallel_for(const char *task, size_t count, weald_loop_body *body, void *user,
                        const weald_context *context, weald_error *error) {
    atomic_size_t next = 0;
    atomic_bool failed = false;
#pragma omp parallel num_threads(affordable_threads(context)) if (count > 1)
    {
        int worker = omp_get_thread_num();
        bool reports = task && worker == 0; /* So that callbacks stay on the caller's thread. */
        weald_error own = {0};
        for (size_t index = next++; index < count && !failed; index = next++) {
            bool done =
                (!reports || weald_progress(context, task, (double)index / (double)count, &own)) &&
                body(user, index, worker, &own);
            if (!done && !atomic_exchange(&failed, true)) {
                *error = own;
            }
        }
    }
    return !failed && (!task || weald_progress(context, task, 1, error));
}
