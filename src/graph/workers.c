/* The threads that prepare nodes. A node's state changes only when the evaluating thread collects
 * it, so an evaluation sees one steady graph and takes no lock. */
#include "graph/workers.h"

#include "core/address_space.h"

#include <pthread.h>
#include <string.h>

typedef struct {
    weald_workers *team;
    pthread_t thread;
    weald_node *in_hand;
} worker;

struct weald_workers {
    pthread_mutex_t lock; /* Guards all that follows. */
    pthread_cond_t work_came, work_ended;
    weald_request_list queue; /* The most needed is last. */
    weald_node *finished;
    bool failed, stopping;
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

/* Holds the lock on entry and on return, but not while it prepares. */
static void work_through_queue(weald_workers *team, weald_node **in_hand) {
    while ((*in_hand = take_next(team))) {
        weald_node *node = *in_hand;
        weald_error error;
        team->busy++;
        pthread_mutex_unlock(&team->lock);
        bool succeeded = weald_node_prepare(node, &error);
        pthread_mutex_lock(&team->lock);
        team->busy--;
        node->succeeded = succeeded;
        node->next_finished = team->finished;
        team->finished = node;
        if (!succeeded && !team->failed) {
            team->failed = true;
            team->failure = error;
        }
    }
    pthread_cond_signal(&team->work_ended);
}

static void *run_worker(void *argument) {
    worker *self = argument;
    weald_workers *team = self->team;
    pthread_mutex_lock(&team->lock);
    while (!team->stopping) {
        work_through_queue(team, &self->in_hand);
        if (!team->stopping) {
            pthread_cond_wait(&team->work_came, &team->lock);
        }
    }
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

weald_workers *weald_workers_create(int count, weald_error *error) {
    if (!weald_address_space_check(count * weald_thread_stack_size(), "the threads", error)) {
        return NULL;
    }
    weald_workers *team = weald_allocate(1, sizeof *team + count * sizeof(worker), error);
    if (!team) {
        return NULL;
    }
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->work_came, NULL);
    pthread_cond_init(&team->work_ended, NULL);
    for (; team->count < count; team->count++) {
        worker *member = &team->members[team->count];
        member->team = team;
        int fault = pthread_create(&member->thread, NULL, run_worker, member);
        if (fault) {
            weald_error_set(error, WEALD_ERROR_SYSTEM, "cannot start a thread: %s; ask for fewer",
                            strerror(fault));
            weald_workers_free(team);
            return NULL;
        }
    }
    return team;
}

void weald_workers_free(weald_workers *workers) {
    if (!workers) {
        return;
    }
    pthread_mutex_lock(&workers->lock);
    workers->queue.count = 0;
    workers->stopping = true;
    pthread_cond_broadcast(&workers->work_came);
    pthread_mutex_unlock(&workers->lock);
    for (int i = 0; i < workers->count; i++) {
        pthread_join(workers->members[i].thread, NULL);
    }
    pthread_cond_destroy(&workers->work_ended);
    pthread_cond_destroy(&workers->work_came);
    pthread_mutex_destroy(&workers->lock);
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
    pthread_mutex_lock(&workers->lock);
    weald_request_list stale = workers->queue;
    workers->queue = *requests;
    if (workers->queue.count > 0) {
        pthread_cond_broadcast(&workers->work_came);
    }
    pthread_mutex_unlock(&workers->lock);
    *requests = stale;
    requests->count = 0;
}

static void pin(weald_node *node) {
    for (; node; node = node->parent) {
        node->pinned = node->pool->frame;
    }
}

void weald_workers_withdraw(weald_workers *workers) {
    pthread_mutex_lock(&workers->lock);
    workers->queue.count = 0;
    for (int i = 0; i < workers->count; i++) {
        pin(workers->members[i].in_hand);
    }
    for (weald_node *node = workers->finished; node; node = node->next_finished) {
        pin(node);
    }
    pthread_mutex_unlock(&workers->lock);
}

void weald_workers_help(weald_workers *workers) {
    weald_node *in_hand;
    pthread_mutex_lock(&workers->lock);
    work_through_queue(workers, &in_hand);
    while (workers->busy > 0) {
        pthread_cond_wait(&workers->work_ended, &workers->lock);
    }
    pthread_mutex_unlock(&workers->lock);
}

void weald_workers_wait(weald_workers *workers, double seconds) {
    struct timespec end;
    clock_gettime(CLOCK_MONOTONIC, &end);
    long long nanoseconds = end.tv_nsec + (long long)(seconds * 1e9);
    end = (struct timespec){end.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
    pthread_mutex_lock(&workers->lock);
    int late = 0;
    while (!late && (workers->busy > 0 || workers->queue.count > 0)) {
        late = pthread_cond_clockwait(&workers->work_ended, &workers->lock, CLOCK_MONOTONIC, &end);
    }
    pthread_mutex_unlock(&workers->lock);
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
    pthread_mutex_lock(&workers->lock);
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
    pthread_mutex_unlock(&workers->lock);
    return !failed;
}
