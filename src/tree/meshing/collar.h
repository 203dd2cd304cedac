/* What grows from the rim of a socket: a branch's collar, or a knob. */
#pragma once

#include "tree/meshing/surface.h"

/* Whether the whole rim lies behind the plane of `section`. */
bool weald_collar_is_behind(const weald_mesh *mesh, const weald_socket *socket,
                            const weald_section *section);

/* The rim, copied into the run of the picture of the stem whose first ring is at `first`. */
weald_loop weald_collar_start(weald_surface *surface, const weald_socket *socket,
                              const weald_stem *stem, const weald_station *first);

/* Closes the socket with a dome, `height` above its host and in the picture of that host, which
 * `repeats` round it. */
void weald_collar_close_knob(weald_surface *surface, const weald_socket *socket, float repeats,
                             float height);
