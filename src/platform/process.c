#include "platform/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static const char OWN_PROGRAM[] = "/proc/self/exe";

int weald_process_id(void) {
    return getpid();
}

bool weald_program_path(char path[WEALD_PATH_SIZE]) {
    return weald_real_path(OWN_PROGRAM, path);
}

void weald_set_environment(const char *name, const char *value) {
    setenv(name, value, true);
}

bool weald_run_self(char *const *arguments, FILE *messages) {
    posix_spawn_file_actions_t redirections;
    posix_spawn_file_actions_init(&redirections);
    posix_spawn_file_actions_addopen(&redirections, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&redirections, fileno(messages), STDERR_FILENO);
    pid_t child;
    int status = 0;
    bool ran = posix_spawn(&child, OWN_PROGRAM, &redirections, NULL, arguments, environ) == 0 &&
               waitpid(child, &status, 0) == child;
    posix_spawn_file_actions_destroy(&redirections);
    return ran && status == 0;
}
