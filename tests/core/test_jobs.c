/* The job system: how many threads a loop gets, waiting, cancelling, and doing without threads. */
#include "support/check.h"

#include "core/error.h"
#include "core/jobs.h"
#include "core/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 5, TURNS = 200 };

static const weald_context ONE = {.threads = 1}, SEVERAL = {.threads = THREADS};

/* ---- Loops ---- */

typedef struct {
    atomic_int arrived;
    pthread_t threads[THREADS]; /* By worker. */
    atomic_bool is_mixed_up;
} meeting;

/* No turn ends until THREADS of them have begun, so each worker must take one. */
static bool meet(void *user, size_t index, int worker, weald_error *error) {
    meeting *self = user;
    if (worker >= THREADS) {
        return weald_fail(error, WEALD_ERROR_INPUT, "there is a worker %d", worker);
    }
    if (index < THREADS) {
        self->threads[worker] = pthread_self();
        for (self->arrived++; self->arrived < THREADS;) {
            sched_yield();
        }
    } else if (!pthread_equal(self->threads[worker], pthread_self())) {
        self->is_mixed_up = true;
    }
    return true;
}

static bool hold_meeting(void *user, const weald_context *context, weald_error *error) {
    (void)user;
    meeting held = {0};
    return weald_parallel_for(NULL, TURNS, meet, &held, context, error) &&
           ((!held.is_mixed_up && pthread_equal(held.threads[0], pthread_self())) ||
            weald_fail(error, WEALD_ERROR_INPUT,
                       "a worker changed threads, or 0 is not the caller"));
}

TEST(a_loop_has_just_the_threads_that_its_context_asks_for) {
    weald_error error;
    for (int round = 0; round < 20; round++) {
        assert_succeeds(hold_meeting(NULL, &SEVERAL, &error), error);
    }
}

static bool count_alone(void *user, size_t index, int worker, weald_error *error) {
    (void)index;
    sched_yield(); /* Any other worker gets its chance. */
    ++*(atomic_int *)user;
    return worker == 0 || weald_fail(error, WEALD_ERROR_INPUT, "worker %d took a turn", worker);
}

static bool run_inner_loop(void *user, size_t index, int worker, weald_error *error) {
    (void)index, (void)worker;
    return weald_parallel_for(NULL, 10, count_alone, user, &SEVERAL, error);
}

TEST(a_loop_within_a_loop_takes_no_more_threads) {
    atomic_int turns = 0;
    weald_error error;
    assert_succeeds(weald_parallel_for(NULL, 20, run_inner_loop, &turns, &SEVERAL, &error), error);
    assert_int_equal(turns, 200);
}

static bool hold_meeting_in_turn(void *user, size_t index, int worker, weald_error *error) {
    (void)index, (void)worker;
    return hold_meeting(user, &SEVERAL, error);
}

TEST(a_loop_of_one_turn_leaves_the_threads_to_the_loop_within) {
    weald_error error;
    assert_succeeds(weald_parallel_for(NULL, 1, hold_meeting_in_turn, NULL, &SEVERAL, &error),
                    error);
}

static bool follow_last_turn(void *user, size_t index, int worker, weald_error *error) {
    (void)worker, (void)error;
    atomic_size_t *ended = user;
    while (*ended < index) {
        sched_yield();
    }
    ++*ended;
    return true;
}

TEST(a_turn_may_wait_for_the_one_before) {
    for (int threads = 1; threads <= 8; threads *= 2) {
        atomic_size_t ended = 0;
        weald_error error;
        assert_true(weald_parallel_for(NULL, 40, follow_last_turn, &ended,
                                       &(weald_context){.threads = threads}, &error));
        assert_int_equal(ended, 40);
    }
}

/* ---- Jobs ---- */

static bool run_until_cancelled(void *user, const weald_context *context, weald_error *error) {
    (void)user;
    while (weald_progress(context, "idling", 0, error)) {
        sched_yield();
    }
    return false;
}

static bool refuse(void *user, const weald_context *context, weald_error *error) {
    (void)user, (void)context;
    return weald_fail(error, WEALD_ERROR_INPUT, "refused");
}

TEST(a_job_runs_until_it_is_cancelled_and_holds_up_no_other) {
    weald_job endless[3], brief;
    weald_error error;
    for (int i = 0; i < 3; i++) {
        assert_succeeds(weald_job_start(&endless[i], run_until_cancelled, NULL, &ONE, &error),
                        error);
    }
    assert_succeeds(weald_job_start(&brief, hold_meeting, NULL, &SEVERAL, &error), error);
    assert_succeeds(weald_job_finish(&brief, &error), error);
    for (int i = 0; i < 3; i++) {
        assert_false(weald_job_wait(&endless[i], 0.001 * i));
        weald_job_cancel(&endless[i]);
        assert_false(weald_job_finish(&endless[i], &error));
        assert_int_equal(error.kind, WEALD_ERROR_CANCELLED);
        assert_true(weald_job_wait(&endless[i], 0));
    }
}

static bool speak(void *user, const weald_context *context, weald_error *error) {
    (void)user;
    weald_note(context, "code page %d", context->code_page);
    return weald_progress(context, "speaking", 0.5, error);
}

static void keep_note(void *user, const char *text) {
    weald_error_add(user, WEALD_ERROR_INPUT, "%s", text);
}

static bool keep_task_and_cancel(void *user, const char *task, double fraction) {
    weald_error_add(user, WEALD_ERROR_INPUT, "%s %g", task, fraction);
    return false;
}

TEST(a_job_reports_through_the_context_that_started_it) {
    weald_error heard = {0}, error;
    weald_context context = {
        .note = keep_note, .progress = keep_task_and_cancel, .user = &heard, .code_page = 1250};
    weald_job job;
    assert_succeeds(weald_job_start(&job, speak, NULL, &context, &error), error);
    assert_false(weald_job_finish(&job, &error));
    assert_string_equal(heard.message, "code page 1250\nspeaking 0.5");
}

static bool add_threads(void *user, const weald_context *context, weald_error *error) {
    (void)error;
    *(atomic_int *)user += context->threads;
    return true;
}

TEST(work_alongside_shares_the_threads_and_fails_with_either_part) {
    atomic_int threads = 0;
    weald_error error;
    assert_true(weald_run_alongside(add_threads, add_threads, &threads, &SEVERAL, &error));
    assert_int_equal(threads, THREADS);
    assert_false(weald_run_alongside(refuse, add_threads, &threads, &SEVERAL, &error));
    assert_string_equal(error.message, "refused");
    error = (weald_error){0};
    assert_false(weald_run_alongside(run_until_cancelled, refuse, NULL, &SEVERAL, &error));
    assert_string_equal(error.message, "refused");
}

/* ---- In a forked child, which has none of its parent's idle threads ---- */

static void assert_holds_in_child(bool (*check)(void)) {
    weald_error error;
    assert_succeeds(hold_meeting(NULL, &SEVERAL, &error), error);
    pid_t child = fork();
    if (child == 0) {
        alarm(120); /* A child that hangs must not outlive the test. */
        _exit(!check());
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static bool has_threads(void) {
    weald_error error;
    return hold_meeting(NULL, &SEVERAL, &error);
}

TEST(a_forked_child_starts_threads_of_its_own) {
    assert_holds_in_child(has_threads);
}

static bool does_without_threads(void) {
    pthread_attr_t impossible;
    pthread_attr_init(&impossible);
    pthread_attr_setstacksize(&impossible, SIZE_MAX / 16);
    pthread_setattr_default_np(&impossible);
    atomic_int turns = 0, threads = 0;
    weald_job job;
    weald_error error;
    return weald_parallel_for(NULL, TURNS, count_alone, &turns, &SEVERAL, &error) &&
           turns == TURNS &&
           weald_run_alongside(add_threads, add_threads, &threads, &SEVERAL, &error) &&
           threads == 2 * THREADS && !weald_job_start(&job, refuse, NULL, &ONE, &error) &&
           strstr(error.message, "cannot start a thread") && weald_job_wait(&job, 0);
}

TEST(where_no_thread_can_start_loops_run_alone_and_a_job_says_why) {
    assert_holds_in_child(does_without_threads);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forked_child_starts_threads_of_its_own),
        cmocka_unit_test(where_no_thread_can_start_loops_run_alone_and_a_job_says_why),
        cmocka_unit_test(a_loop_has_just_the_threads_that_its_context_asks_for),
        cmocka_unit_test(a_loop_within_a_loop_takes_no_more_threads),
        cmocka_unit_test(a_loop_of_one_turn_leaves_the_threads_to_the_loop_within),
        cmocka_unit_test(a_turn_may_wait_for_the_one_before),
        cmocka_unit_test(a_job_runs_until_it_is_cancelled_and_holds_up_no_other),
        cmocka_unit_test(a_job_reports_through_the_context_that_started_it),
        cmocka_unit_test(work_alongside_shares_the_threads_and_fails_with_either_part),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
