/* A plant's wood as closed surfaces. */
#pragma once

#include "tree/meshing/meshing.h"

/* Keeps to about `budget` triangles, but always has the largest limb. */
bool weald_bark_build(const weald_meshing *job, size_t budget, weald_mesh *mesh,
                      weald_error *error);
