/* The flags that shape an export. */
#pragma once

#include "cli/command.h"
#include "export/export.h"

/* Each sets `options` to the defaults. */
void export_add_forest_flags(weald_export_options *options, flag_set *flags);
void export_add_tree_flags(weald_export_options *options, flag_set *flags);

/* Refuses a flag that the file would have no use for. `path` may be NULL. */
exit_status export_check_flags(const weald_export_options *options, const char *path,
                               invocation *call);
