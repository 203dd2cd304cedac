#include "platform/folders.h"

#include <dirent.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

weald_listing *weald_listing_open(const char *folder) {
    return (weald_listing *)opendir(folder);
}

const char *weald_listing_next(weald_listing *listing) {
    for (const struct dirent *entry; listing && (entry = readdir((DIR *)listing));) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            return entry->d_name;
        }
    }
    return NULL;
}

void weald_listing_close(weald_listing *listing) {
    if (listing) {
        closedir((DIR *)listing);
    }
}

bool weald_make_folder(const char *path) {
    return mkdir(path, 0777) == 0 || access(path, F_OK) == 0;
}

bool weald_make_temporary_folder(char path[WEALD_PATH_SIZE]) {
    const char *parent = getenv("TMPDIR");
    snprintf(path, WEALD_PATH_SIZE, "%s/weald-XXXXXX", parent ? parent : "/tmp");
    return mkdtemp(path) != NULL;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

void weald_folder_remove(const char *path) {
    const int most_open_folders = 8;
    nftw(path, remove_entry, most_open_folders, FTW_DEPTH | FTW_PHYS);
}

const char *weald_home_folder(void) {
    return getenv("HOME");
}

const char *weald_font_path(void) {
    static const char *const fonts[] = {"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
                                        "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
                                        "/usr/share/fonts/TTF/DejaVuSans.ttf"};
    for (size_t i = 0; i < sizeof fonts / sizeof *fonts; i++) {
        if (weald_status_of(fonts[i]).kind == WEALD_ENTRY_FILE) {
            return fonts[i];
        }
    }
    return NULL;
}
