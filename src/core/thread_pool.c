/* Threads start when they are needed and end when they have been idle for a while, so the pool is
 * never set up or shut down. An idle thread touches only the static data below, and libweald is
 * linked so that it stays mapped when it is unloaded. */
#include "core/thread_pool.h"

#include "platform/clock.h"
#include "platform/lock.h"
#include "platform/thread.h"

static const double LONGEST_IDLE = 2; /* Seconds. */

typedef struct {
    weald_mutex lock; /* Guards the rest, and the counts in every task. */
    weald_condition task_came, task_ended;
    weald_linked_list queue; /* The tasks with promised threads that have not begun. */
    int spare;               /* Idle threads, less those that are promised. */
} thread_pool;

#define EMPTY_POOL                                                                                 \
    { WEALD_MUTEX_INIT, WEALD_CONDITION_INIT, WEALD_CONDITION_INIT, {NULL, NULL}, 0 }

static thread_pool pool = EMPTY_POOL;

/* NULL if none came in time. */
static weald_pool_task *await_task(void) {
    double deadline = weald_seconds() + LONGEST_IDLE;
    for (bool is_early = true; is_early && !pool.queue.first;) {
        is_early = weald_condition_wait_until(&pool.task_came, &pool.lock, deadline);
    }
    return WEALD_LINK_OWNER(pool.queue.first, weald_pool_task, in_queue);
}

static void *serve(void *unused) {
    weald_lock(&pool.lock);
    for (weald_pool_task *task; (task = await_task());) {
        int rank = task->begun++;
        if (task->begun == task->promised) {
            weald_link_remove(&pool.queue, &task->in_queue);
        }
        weald_unlock(&pool.lock);
        task->run(task->user, rank);
        weald_lock(&pool.lock);
        pool.spare++;
        if (++task->ended == task->promised) {
            weald_condition_wake_all(&pool.task_ended);
        }
    }
    pool.spare--;
    weald_unlock(&pool.lock);
    return unused;
}

/* A forked child has none of the threads, so it starts a pool of its own. */
static void empty_pool(void) {
    pool = (thread_pool)EMPTY_POOL;
}

static void prepare_for_forks(void) {
    weald_after_fork(empty_pool);
}

static bool promise_thread(void) {
    if (pool.spare == 0) {
        return weald_thread_start(serve, NULL);
    }
    pool.spare--;
    weald_condition_wake_one(&pool.task_came);
    return true;
}

int weald_pool_submit(weald_pool_task *task, int threads) {
    static weald_once once = WEALD_ONCE_INIT;
    weald_call_once(&once, prepare_for_forks);
    weald_lock(&pool.lock);
    int promised = 0;
    while (promised < threads && promise_thread()) {
        promised++;
    }
    task->promised = promised;
    if (promised > 0) {
        weald_link_append(&pool.queue, &task->in_queue);
    }
    weald_unlock(&pool.lock);
    return promised;
}

void weald_pool_withdraw(weald_pool_task *task) {
    weald_lock(&pool.lock);
    if (task->begun < task->promised) {
        weald_link_remove(&pool.queue, &task->in_queue);
        pool.spare += task->promised - task->begun;
        task->promised = task->begun;
    }
    weald_unlock(&pool.lock);
}

bool weald_pool_wait(weald_pool_task *task, double deadline) {
    weald_lock(&pool.lock);
    while (task->ended < task->promised && weald_seconds() < deadline) {
        weald_condition_wait_until(&pool.task_ended, &pool.lock, deadline);
    }
    bool has_ended = task->ended == task->promised;
    weald_unlock(&pool.lock);
    return has_ended;
}
