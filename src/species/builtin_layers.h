/* The layers that every table can name. */
#pragma once

#include "species/layer.h"

weald_layer_list weald_builtin_layers(void);
