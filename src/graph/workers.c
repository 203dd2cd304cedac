/* Each worker is a job that lasts while the queue has nodes. A node's state changes only when the
 * evaluating thread collects it, so an evaluation sees one steady graph and takes no lock. */
#include "graph/workers.h"

#include "core/address_space.h"
#include "core/jobs.h"
#include "platform/clock.h"
#include "platform/lock.h"
#include "platform/thread.h"

#include <math.h>

typedef struct {
    weald_workers *team;
    weald_job job;
    bool is_working; /* Its job has started, and will look at the queue again. */
    weald_node *in_hand;
} worker;

struct weald_workers {
    weald_mutex lock; /* Guards all that follows. */
    weald_condition work_ended;
    weald_request_list queue; /* The most needed is last. */
    weald_node *finished;
    bool failed;
    weald_error failure; /* The first since the last collection. */
    int busy, count;
    worker members[];
};

static weald_node *take_next(weald_workers *team) {
    while (team->queue.count > 0) {
        weald_node *node = team->queue.items[--team->queue.count].node;
        if (!node->taken) {
            node->taken = true;
            return node;
        }
    }
    return NULL;
}

static void record_failure(weald_workers *team, const weald_error *error) {
    if (!team->failed) {
        team->failed = true;
        team->failure = *error;
    }
}

/* Holds the lock on entry and on return, but not while it prepares. */
static void work_through_queue(weald_workers *team, weald_node **in_hand) {
    while ((*in_hand = take_next(team))) {
        weald_node *node = *in_hand;
        weald_error error;
        team->busy++;
        weald_unlock(&team->lock);
        bool succeeded = weald_node_prepare(node, &error);
        weald_lock(&team->lock);
        team->busy--;
        node->succeeded = succeeded;
        node->next_finished = team->finished;
        team->finished = node;
        if (!succeeded) {
            record_failure(team, &error);
        }
    }
    weald_condition_wake_one(&team->work_ended);
}

static bool run_worker(void *user, const weald_context *context, weald_error *error) {
    (void)context, (void)error; /* A node's failure is the team's to report. */
    worker *self = user;
    weald_lock(&self->team->lock);
    work_through_queue(self->team, &self->in_hand);
    self->is_working = false;
    weald_unlock(&self->team->lock);
    return true;
}

/* With the lock held. Workers start in order, and any one of them can empty the queue. */
static void start_workers(weald_workers *team) {
    size_t started = 0;
    for (int i = 0; i < team->count && started < team->queue.count; i++) {
        worker *member = &team->members[i];
        weald_error error;
        if (!member->is_working) {
            weald_job_wait(&member->job, INFINITY); /* Its last job has only to return. */
            member->is_working = weald_job_start(&member->job, run_worker, member,
                                                 &(weald_context){.threads = 1}, &error);
            started++;
        }
        if (!member->is_working) {
            if (i == 0) {
                record_failure(team, &error);
            }
            return;
        }
    }
}

weald_workers *weald_workers_create(int count, weald_error *error) {
    if (!weald_address_space_check(count * weald_thread_stack_size(), "the threads", error)) {
        return NULL;
    }
    weald_workers *team = weald_allocate(1, sizeof *team + count * sizeof(worker), error);
    if (!team) {
        return NULL;
    }
    team->lock = (weald_mutex)WEALD_MUTEX_INIT;
    team->work_ended = (weald_condition)WEALD_CONDITION_INIT;
    for (; team->count < count; team->count++) {
        team->members[team->count].team = team;
    }
    return team;
}

void weald_workers_free(weald_workers *workers) {
    if (!workers) {
        return;
    }
    weald_lock(&workers->lock);
    workers->queue.count = 0;
    weald_unlock(&workers->lock);
    for (int i = 0; i < workers->count; i++) {
        weald_job_wait(&workers->members[i].job, INFINITY);
    }
    free(workers->queue.items);
    free(workers);
}

static int compare_needs(const void *a, const void *b) {
    double first = ((const weald_request *)a)->need, second = ((const weald_request *)b)->need;
    return (first > second) - (first < second);
}

void weald_workers_assign(weald_workers *workers, weald_request_list *requests) {
    if (requests->count > 1) {
        qsort(requests->items, requests->count, sizeof *requests->items, compare_needs);
    }
    weald_lock(&workers->lock);
    weald_request_list stale = workers->queue;
    workers->queue = *requests;
    start_workers(workers);
    weald_unlock(&workers->lock);
    *requests = stale;
    requests->count = 0;
}

static void pin(weald_node *node) {
    for (; node; node = node->parent) {
        node->pinned = node->pool->frame;
    }
}

void weald_workers_withdraw(weald_workers *workers) {
    weald_lock(&workers->lock);
    workers->queue.count = 0;
    for (int i = 0; i < workers->count; i++) {
        pin(workers->members[i].in_hand);
    }
    for (weald_node *node = workers->finished; node; node = node->next_finished) {
        pin(node);
    }
    weald_unlock(&workers->lock);
}

void weald_workers_help(weald_workers *workers) {
    weald_node *in_hand;
    weald_lock(&workers->lock);
    work_through_queue(workers, &in_hand);
    while (workers->busy > 0) {
        weald_condition_wait(&workers->work_ended, &workers->lock);
    }
    weald_unlock(&workers->lock);
}

void weald_workers_wait(weald_workers *workers, double seconds) {
    double deadline = weald_seconds() + seconds;
    weald_lock(&workers->lock);
    bool is_early = true;
    while (is_early && (workers->busy > 0 || workers->queue.count > 0)) {
        is_early = weald_condition_wait_until(&workers->work_ended, &workers->lock, deadline);
    }
    weald_unlock(&workers->lock);
}

/* A node that was in hand when the queue was assigned is in the queue again. */
static void drop_taken_requests(weald_request_list *queue) {
    size_t kept = 0;
    for (size_t i = 0; i < queue->count; i++) {
        if (!queue->items[i].node->taken) {
            queue->items[kept++] = queue->items[i];
        }
    }
    queue->count = kept;
}

bool weald_workers_collect(weald_workers *workers, weald_error *error) {
    weald_lock(&workers->lock);
    drop_taken_requests(&workers->queue);
    for (weald_node *node = workers->finished; node; node = node->next_finished) {
        node->taken = false;
        weald_node_finish(node, node->succeeded);
    }
    bool failed = workers->failed;
    if (failed) {
        *error = workers->failure;
    }
    workers->finished = NULL;
    workers->failed = false;
    weald_unlock(&workers->lock);
    return !failed;
}
