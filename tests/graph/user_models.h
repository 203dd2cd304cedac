/* Building users' models, as a user would. */
#pragma once

#include "core/file.h"

/* Compiles the example model to `name` in the scratch folder, with more of the compiler's flags. */
weald_path build_example_model(const char *name, const char *flags);

/* The same, for the C in `source`. */
weald_path build_model_from(const char *name, const char *source);
