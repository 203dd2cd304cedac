/* Refusing an output that would replace a file which the same command reads. */
#pragma once

#include "cli/args/forest_args.h"

typedef struct {
    uint64_t device, number; /* Which file it is, under any name. */
    const char *role;        /* "the terrain" */
} cli_input;

typedef WEALD_LIST(cli_input) cli_inputs;

/* The scene, the terrain, the table, and its masks and its models' pictures. */
bool inputs_of_forest_args_are_spared(const forest_args *forest, const char *output,
                                      weald_error *error);

/* The same for one of many outputs: `inputs` starts empty, and keeps the list between calls. */
bool inputs_are_spared(cli_inputs *inputs, const forest_args *forest, const char *output,
                       weald_error *error);

/* The model's file and its pictures. */
bool inputs_of_model_are_spared(const char *path, const char *output, weald_error *error);
