#include "support/check.h"

#include "platform/folders.h"
#include "support/files.h"

#include <sys/stat.h>
#include <unistd.h>

static weald_path scratch_folder(void) {
    const char *parent = getenv("TMPDIR");
    return weald_path_format("%s/weald-test-%d", parent ? parent : "/tmp", getpid());
}

static void remove_scratch(void) {
    weald_folder_remove(scratch_folder().text);
}

weald_path scratch_path(const char *name) {
    weald_path folder = scratch_folder();
    if (mkdir(folder.text, 0700) == 0) {
        atexit(remove_scratch);
    }
    return weald_path_format("%s/%s", folder.text, name);
}

weald_path scratch_bytes(const char *name, const void *bytes, size_t size) {
    weald_path path = scratch_path(name);
    FILE *stream = fopen(path.text, "wb");
    check_that(stream, "cannot write %s", path.text);
    assert_int_equal(fwrite(bytes, 1, size, stream), size);
    assert_int_equal(fclose(stream), 0);
    return path;
}

weald_path scratch_text(const char *name, const char *text) {
    return scratch_bytes(name, text, strlen(text));
}

weald_bytes read_whole(const char *path) {
    weald_bytes bytes;
    weald_error error;
    assert_succeeds(weald_file_read(path, SIZE_MAX, &bytes, &error), error);
    return bytes;
}

weald_path shared_path(const char *name) {
    weald_path path = weald_path_format("%s/../shared/%s", WEALD_SOURCE_FOLDER, name);
    if (!weald_file_exists(path.text)) {
        skip_for_lack_of(path.text);
    }
    return path;
}
