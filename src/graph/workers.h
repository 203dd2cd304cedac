/* The threads that prepare nodes, the most needed first. Private to the graph. */
#pragma once

#include "graph/node.h"

typedef struct {
    weald_node *node;
    double need; /* The greatest goes first. */
} weald_request;

typedef WEALD_LIST(weald_request) weald_request_list;

typedef struct weald_workers weald_workers;

weald_workers *weald_workers_create(int count, weald_error *error);
/* Waits for the nodes in hand. */
void weald_workers_free(weald_workers *workers);

/* Makes `requests` the queue, so that stale ones lapse, and leaves an empty list in its place. */
void weald_workers_assign(weald_workers *workers, weald_request_list *requests);

/* Empties the queue, and pins the nodes that are in hand or uncollected, with their ancestors. */
void weald_workers_withdraw(weald_workers *workers);

/* Works on the queue too, and returns when it is empty and no node is in hand. */
void weald_workers_help(weald_workers *workers);

/* Returns when the queue is empty and no node is in hand, or after `seconds`. */
void weald_workers_wait(weald_workers *workers, double seconds);

/* Finishes the nodes that were prepared since the last call; false if any of them failed. */
bool weald_workers_collect(weald_workers *workers, weald_error *error);
