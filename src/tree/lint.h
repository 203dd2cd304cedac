/* Warnings for a model that parses, but cannot mean what it says. */
#pragma once

#include "tree/language/settings.h"

/* Notes each likely slip, with its line and column. */
void weald_model_lint(const weald_model *model, const weald_context *context);
