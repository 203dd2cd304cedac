#include "support/check.h"

#include "support/files.h"
#include "support/program.h"

#include <glob.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define LEVEL "level.pgm --height-range=0,1 --species=table.csv"

static void prepare(const char *table) {
    scratch_text("level.pgm", "P2 3 2 255\n0 0 0 0 0 0\n");
    scratch_text("table.csv", table);
}

static bool shell_succeeds(const char *line) {
    return system(weald_format("cd '%s' && weald='%s' && %s", scratch_path("").text, WEALD_PROGRAM,
                               line)
                      .text) == 0;
}

/* The process is the program itself, and not a shell around it. */
static pid_t start_planting(const char *arguments) {
    weald_string line = weald_format("cd '%s' && exec '%s' plant " LEVEL " %s >/dev/null 2>&1",
                                     scratch_path("").text, WEALD_PROGRAM, arguments);
    pid_t process = fork();
    if (process == 0) {
        signal(SIGINT, SIG_DFL); /* A shell has its background jobs ignore it. */
        execl("/bin/sh", "sh", "-c", line.text, (char *)NULL);
        _exit(127);
    }
    assert_true(process > 0);
    return process;
}

static bool has_unfinished_file(void) {
    glob_t found;
    bool has = glob(scratch_path(".weald-*").text, 0, NULL, &found) == 0;
    globfree(&found);
    return has;
}

TEST(shards_made_under_gnu_parallel_are_together_the_whole_forest) {
    prepare("name,radius,density,layer\nfir,3,0.7,\noak,4,1,\nbush,2,0.2,low\n");
    if (!shell_succeeds("command -v parallel >/dev/null")) {
        skip_for_lack_of("GNU parallel");
    }
    assert_int_equal(run_weald("plant " LEVEL " --cell-size 300 -o whole.csv").status, 0);
    assert_true(shell_succeeds("HOME=. parallel \"'$weald'\" plant " LEVEL " --cell-size 300 "
                               "--shard {}/3 -o part{}.csv ::: 1 2 3 >/dev/null 2>&1"));
    assert_true(shell_succeeds("tail -n +2 whole.csv | sort >expected && "
                               "tail -qn +2 part?.csv | sort | cmp - expected"));
    assert_true(shell_succeeds("test -z \"$(cut -d, -f1 expected | uniq -d)\""));
    assert_true(
        shell_succeeds("for k in 1 2 3; do test $(wc -l <part$k.csv) -gt 3000 || exit; done"));
}

TEST(a_shard_is_a_part_of_the_region_and_counts_from_1) {
    prepare("name,radius\nfir,3\n");
    const char *call = "plant " LEVEL " --cell-size 300 --region 100,50,200,450";
    assert_int_equal(run_weald("%s --shard 2/4 -o shard.csv", call).status, 0);
    assert_int_equal(run_weald("%s --region 100,150,200,250 -o region.csv", call).status, 0);
    assert_true(shell_succeeds("test $(wc -l <shard.csv) -gt 100 && cmp shard.csv region.csv"));
    const char *wrong[] = {"0/4", "5/4", "1.5/4", "3", "1/0", "1/1e9"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        program_result result = run_weald("%s --shard %s", call, wrong[i]);
        assert_int_equal(result.status, 2);
        assert_contains(result.errors, "K from 1 to N");
    }
}

TEST(an_interrupted_run_leaves_the_older_file_and_nothing_else) {
    prepare("name,radius\nfir,3\n");
    const int endings[] = {SIGINT, SIGTERM};
    for (int i = 0; i < 2; i++) {
        scratch_text("trees.csv", "older");
        pid_t process = start_planting("--cell-size 20000 -o trees.csv");
        int outcome;
        while (!has_unfinished_file()) {
            assert_int_equal(waitpid(process, &outcome, WNOHANG), 0);
            usleep(1000);
        }
        kill(process, endings[i]);
        waitpid(process, &outcome, 0);
        assert_true(WIFSIGNALED(outcome) && WTERMSIG(outcome) == endings[i]);
        assert_false(has_unfinished_file());
        assert_true(shell_succeeds("test \"$(cat trees.csv)\" = older"));
    }
}

TEST(a_failed_write_stops_every_thread_and_names_its_cause) {
    prepare("name,radius\nfir,3\n");
    assert_true(shell_succeeds("trap '' XFSZ && ulimit -f 2000 && ! \"$weald\" plant " LEVEL
                               " --cell-size 1e5 --threads 8 -o huge.csv 2>errors"));
    assert_true(shell_succeeds("grep -q 'huge.csv.*File too large' errors && test ! -e huge.csv"));
    assert_false(has_unfinished_file());
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shards_made_under_gnu_parallel_are_together_the_whole_forest),
        cmocka_unit_test(a_shard_is_a_part_of_the_region_and_counts_from_1),
        cmocka_unit_test(an_interrupted_run_leaves_the_older_file_and_nothing_else),
        cmocka_unit_test(a_failed_write_stops_every_thread_and_names_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
