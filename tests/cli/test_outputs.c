/* What becomes of the files that are already where a command writes. */
#include "support/check.h"

#include "support/files.h"
#include "support/program.h"

#include <glob.h>
#include <linux/capability.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define LEVEL "level.pgm --height-range=0,1 --cell-size 10 --species=table.csv"

static int prepare(void **state) {
    (void)state;
    scratch_text("level.pgm", "P2 3 2 255\n0 0 0 0 0 0\n");
    scratch_text("table.csv", "name,radius,model\nfir,3,stick.lsys\n");
    scratch_text("stick.lsys", "axiom = F\n");
    prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE); /* So that permissions bind root's programs too. */
    return 0;
}

static void assert_shell(const char *line) {
    weald_string whole = weald_format("cd '%s' && %s", scratch_path("").text, line);
    check_that(system(whole.text) == 0, "false: %s", line);
}

static void assert_refused(program_result result, const char *cause) {
    assert_contains(result.errors, cause);
    assert_int_equal(result.status, 1);
}

static size_t count_files(const char *pattern) {
    glob_t found;
    size_t count = glob(scratch_path(pattern).text, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    globfree(&found);
    return count;
}

TEST(a_link_is_written_through) {
    assert_shell("mkdir links real && echo older >real/a.csv && ln -s ../real/a.csv links/a.csv && "
                 "ln -s a.csv links/twice.csv && ln -s ../real/new.csv links/dangling.csv && "
                 "ln -s loop.csv links/loop.csv && ln -s ../real/tree.obj links/other.obj");
    assert_done(run_weald("plant " LEVEL " -o links/twice.csv"));
    assert_done(run_weald("plant " LEVEL " -o links/dangling.csv"));
    assert_done(run_weald("tree stick.lsys -o links/other.obj"));
    assert_refused(run_weald("plant " LEVEL " -o links/loop.csv"), "symbolic links");
    assert_shell("grep -q ,fir, real/a.csv && cmp real/a.csv real/new.csv");
    assert_shell("grep -qx 'mtllib tree.mtl' real/tree.obj && test -f real/tree.mtl");
    assert_shell("test -z \"$(find links -mindepth 1 ! -type l)\"");
}

TEST(a_link_does_not_lead_past_the_guard_of_inputs) {
    assert_shell("ln -s table.csv alias.csv");
    assert_refused(run_weald("plant " LEVEL " -o alias.csv"), "it is the species table");
}

TEST(a_file_keeps_its_mode) {
    const char *names[] = {"private.csv", "private.png", "private.glb", "private.gpkg"};
    for (int i = 0; i < (WEALD_GDAL ? 4 : 3); i++) {
        weald_path path = scratch_text(names[i], "");
        assert_int_equal(chmod(path.text, 0600), 0);
        assert_done(run_weald("plant " LEVEL " -o %s", names[i]));
        struct stat status;
        assert_int_equal(stat(path.text, &status), 0);
        assert_int_equal(status.st_mode & 0777, 0600);
        assert_true(status.st_size > 0);
    }
}

/* The terrain is no terrain, so each command would say that if it began its work. */
TEST(a_place_that_cannot_be_written_is_refused_before_the_work) {
    assert_shell("mkdir -m 555 shut && mkdir folder.csv && echo junk >junk.pgm && "
                 "echo 'axiom = F]' >junk.lsys && echo older >kept.csv && cp kept.csv kept.mtl && "
                 "chmod 444 kept.*");
    const char *calls[] = {"plant junk.pgm -o shut/a.csv",
                           "plant junk.pgm -o shut/a.glb",
                           "maps junk.pgm -o shut",
                           "maps junk.pgm -o shut/new/deep/",
                           "render junk.pgm -o shut/a.png",
                           "render junk.pgm --frames 2 -o shut/new",
                           "render --model junk.so -o shut/a.png",
                           "tree junk.lsys -o shut/a.obj",
                           "tree junk.lsys -o shut/a.png",
                           "bench samplers -o shut/a.png",
                           "bench batching -o shut"};
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        program_result result = run_weald("%s", calls[i]);
        assert_refused(result, "cannot write it: Permission denied");
        assert_string_equal(result.output, "");
    }
    assert_refused(run_weald("plant junk.pgm -o folder.csv"), "Is a directory");
    assert_refused(run_weald("plant junk.pgm -o kept.csv"), "kept.csv: it is read-only");
    assert_refused(run_weald("plant junk.pgm -o kept.obj"), "kept.mtl: it is read-only");
    assert_refused(run_weald("maps junk.pgm -o new/maps"), "junk.pgm");
    assert_shell("test ! -e new && test \"$(cat kept.csv)\" = older");
}

TEST(a_pipe_is_opened_once) {
    assert_shell("mkfifo pipe.csv");
    assert_done(run_weald("plant " LEVEL " -o pipe.csv & cat pipe.csv >piped; wait $!"));
    assert_shell("test -p pipe.csv && grep -q ,fir, piped");
}

TEST(files_whose_names_are_alike_keep_their_own_materials) {
    const char *names[] = {"my forest.obj", "my_forest.obj", "my#forest.obj", "my_forest.OBJ"};
    assert_shell("mkdir alike");
    for (int i = 0; i < 4; i++) {
        scratch_text("one.csv",
                     weald_path_format("name,radius,model\nkind%d,5,stick.lsys\n", i).text);
        assert_done(
            run_weald("plant " LEVEL " --species one.csv --no-terrain -o 'alike/%s'", names[i]));
    }
    for (int i = 0; i < 4; i++) {
        assert_shell(weald_format("cd alike && library=$(sed -n 's/^mtllib //p' '%s') && "
                                  "grep -qx 'newmtl kind%d_bark' $library && "
                                  "ls $(sed -n 's/^map_Kd //p' $library) >/dev/null",
                                  names[i], i)
                         .text);
    }
    assert_int_equal(count_files("alike/*_textures"), 4);
    assert_int_equal(count_files("alike/my_forest.mtl"), 1);
}

TEST(a_frame_does_not_replace_an_input) {
    assert_done(run_weald("maps " LEVEL " --format png16 -o fr"));
    assert_shell("cp fr/elevation.png fr/frame_0002.png");
    const char *call = "render fr/frame_0002.png --species table.csv --size 32x32 -o fr";
    assert_refused(run_weald("%s --frames 2", call), "fr/frame_0002.png: it is the terrain");
    assert_shell("test ! -e fr/frame_0001.png");
    assert_done(run_weald("%s --frames 1", call));
    assert_shell("cmp fr/elevation.png fr/frame_0002.png");
}

TEST(an_exported_picture_that_the_model_has_adopted_is_not_replaced) {
    assert_done(run_weald("tree stick.lsys -o own.obj"));
    scratch_text("own.lsys", "axiom = F\nbark_image = own_obj_textures/own_bark.png\n");
    assert_refused(run_weald("tree own.lsys -o own.obj"), "own_bark.png: it is a bark's picture");
    assert_shell("mv own_obj_textures/own_bark.png own_obj_textures/mine.png");
    scratch_text("own.lsys", "axiom = F\nbark_image = own_obj_textures/mine.png\n");
    assert_done(run_weald("tree own.lsys -o own.obj"));
}

/* It would plant for hours. Returns once it has written some trees. */
static pid_t start_planting_into(const char *folder) {
    weald_string line = weald_format("cd '%s' && mkdir %s && exec '%s' plant " LEVEL
                                     " --cell-size 1e5 -o %s/trees.csv >/dev/null 2>&1",
                                     scratch_path("").text, folder, WEALD_PROGRAM, folder);
    pid_t process = fork();
    if (process == 0) {
        execl("/bin/sh", "sh", "-c", line.text, (char *)NULL);
        _exit(127);
    }
    assert_true(process > 0);
    line = weald_format("test -s '%s'/.weald-*.part", scratch_path(folder).text);
    while (system(line.text) != 0) {
        assert_int_equal(waitpid(process, NULL, WNOHANG), 0);
        usleep(1000);
    }
    return process;
}

TEST(a_killed_run_is_cleared_up_after_and_a_live_one_is_left_alone) {
    pid_t process = start_planting_into("killed");
    kill(process, SIGSTOP);
    program_result meanwhile = run_weald("plant " LEVEL " -o killed/trees.csv");
    kill(process, SIGKILL);
    waitpid(process, NULL, 0);
    assert_done(meanwhile);
    assert_int_equal(count_files("killed/.weald-*.part"), 1);
    assert_done(run_weald("plant " LEVEL " -o killed/trees.csv"));
    assert_shell("test \"$(ls -A killed)\" = trees.csv");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_link_is_written_through),
        cmocka_unit_test(a_link_does_not_lead_past_the_guard_of_inputs),
        cmocka_unit_test(a_file_keeps_its_mode),
        cmocka_unit_test(a_place_that_cannot_be_written_is_refused_before_the_work),
        cmocka_unit_test(a_pipe_is_opened_once),
        cmocka_unit_test(files_whose_names_are_alike_keep_their_own_materials),
        cmocka_unit_test(a_frame_does_not_replace_an_input),
        cmocka_unit_test(an_exported_picture_that_the_model_has_adopted_is_not_replaced),
        cmocka_unit_test(a_killed_run_is_cleared_up_after_and_a_live_one_is_left_alone),
    };
    return cmocka_run_group_tests(tests, prepare, NULL);
}
