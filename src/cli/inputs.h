/* Refusing an output that would replace a file which the same command reads. */
#pragma once

#include "cli/woods.h"

/* The terrain, the table, and its masks and its models' pictures. */
bool inputs_of_woods_are_spared(const cli_woods *woods, const char *output, weald_error *error);

/* The model's file and its pictures. */
bool inputs_of_model_are_spared(const char *path, const char *output, weald_error *error);
