/* What a port's files, folders and locks must do. */
#include "support/check.h"

#include "platform/file_lock.h"
#include "platform/folders.h"
#include "support/files.h"

#include <errno.h>
#include <unistd.h>

TEST(a_link_leads_to_its_file_and_is_not_that_file) {
    weald_path file = scratch_text("file", "12345"), link = scratch_path("link"), target;
    assert_int_equal(symlink("file", link.text), 0);
    weald_file_status status = weald_status_of(file.text);
    assert_int_equal(status.kind, WEALD_ENTRY_FILE);
    assert_int_equal(status.size, 5);
    assert_true(weald_is_same_file(status, weald_status_of(link.text)));
    assert_false(weald_is_same_file(status, weald_status_of_link(link.text)));
    assert_true(weald_read_link(link.text, target.text));
    assert_string_equal(target.text, "file");
    assert_false(weald_read_link(file.text, target.text));

    assert_true(weald_delete_file(file.text));
    status = weald_status_of(link.text);
    assert_int_equal(errno, ENOENT);
    assert_int_equal(status.kind, WEALD_ENTRY_MISSING);
    assert_false(weald_is_same_file(status, status));
}

TEST(a_folder_lists_only_what_was_put_in_it) {
    weald_path folder = scratch_path("folder");
    assert_true(weald_make_folder(folder.text) && weald_make_folder(folder.text));
    scratch_text("folder/.hidden", "");
    weald_listing *listing = weald_listing_open(folder.text);
    assert_string_equal(weald_listing_next(listing), ".hidden");
    assert_null(weald_listing_next(listing));
    weald_listing_close(listing);

    weald_folder_remove(folder.text);
    listing = weald_listing_open(folder.text);
    assert_null(listing);
    assert_null(weald_listing_next(listing));
    weald_listing_close(listing);
}

TEST(a_file_lock_has_one_holder_at_a_time) {
    weald_path path = scratch_path("lock");
    for (int round = 0; round < 2; round++) {
        int handle = weald_file_lock_take(path.text);
        assert_true(handle >= 0);
        assert_true(weald_file_lock_take(path.text) < 0);
        weald_file_lock_release(handle);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_link_leads_to_its_file_and_is_not_that_file),
        cmocka_unit_test(a_folder_lists_only_what_was_put_in_it),
        cmocka_unit_test(a_file_lock_has_one_holder_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
