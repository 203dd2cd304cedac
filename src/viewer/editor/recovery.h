/* Keeping unsaved changes when the window closes without asking. */
#pragma once

#include "viewer/editor/editor.h"

/* If there are any, writes NAME.recovered.weald, with its table if that has changed, and says so in
 * a note. It replaces no file. The scene takes the camera of `view_settings`. */
bool recovery_save(const editor *self, const weald_view_settings *view_settings,
                   weald_error *error);
