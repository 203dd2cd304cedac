#include "support/check.h"

#include "graph/user_models.h"
#include "support/files.h"

static weald_path build(const char *name, const char *source_path, const char *flags) {
    weald_path library = scratch_path(name);
    weald_string command =
        weald_format("cc -std=c17 -Wall -Wextra -Werror -shared -fPIC -I '%s/src' %s '%s' -o '%s'",
                     WEALD_SOURCE_FOLDER, flags, source_path, library.text);
    check_that(system(command.text) == 0, "failed: %s", command.text);
    return library;
}

weald_path build_example_model(const char *name, const char *flags) {
    return build(name, WEALD_SOURCE_FOLDER "/docs/examples/tower.c", flags);
}

weald_path build_model_from(const char *name, const char *source) {
    return build(name, scratch_text("model.c", source).text, "");
}
