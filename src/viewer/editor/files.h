/* The editor's files: opening them, following them and saving them. None of this asks first. */
#pragma once

#include "viewer/editor/editor.h"

/* A scene, a table or a terrain, by its extension. What is on show stays until it is ready. */
bool files_open(editor *self, const char *path);

/* Takes up whatever another program has saved. If that would lose changes to the table, it only
 * sets `has_conflict`. */
void files_follow(editor *self);

/* Reads the table again, as a step that can be undone. */
void files_reload_table(editor *self);

bool files_table_is_changed(const editor *self);

/* Without a scene's file, only what was done by hand counts. */
bool files_scene_is_changed(const editor *self);

/* Whether opening the file would lose changes. */
bool files_would_lose(const editor *self, const char *path);

/* Where a save writes; an empty path is not written. */
typedef struct {
    weald_path table, scene;
} save_plan;

/* `name` is a new name for the scene or, if it ends in .csv, for the table; or NULL. False if the
 * save needs a name. */
bool files_plan_save(const editor *self, const char *name, save_plan *plan);

/* The file of someone else's, or saved by someone else, that the plan would replace; or NULL. */
const char *files_would_replace(const editor *self, const save_plan *plan);

/* The scene takes the camera of `view_settings`. */
bool files_save(editor *self, const save_plan *plan, const weald_view_settings *view_settings,
                weald_error *error);
