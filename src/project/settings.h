/* A scene's settings as text: each is a key of its file, and most are also flags. */
#pragma once

#include "project/scene.h"

/* Stores a value in a weald_scene. If it is wrong, returns what was expected; otherwise NULL. */
typedef const char *weald_setting_reader(const char *text, void *scene);

typedef struct {
    const char *section, *key;
    weald_setting_reader *read;
    weald_string (*write)(const weald_scene *scene); /* Empty if it is not set. */
} weald_setting;

enum { WEALD_MOST_SETTINGS = 64 };

/* In the order of the file; NULL past the last. */
const weald_setting *weald_setting_at(int index);

/* NULL if there is no such key. */
const weald_setting *weald_setting_find(const char *key);

/* Whether two scenes have the same settings in a section or, if that is NULL, in all. */
bool weald_settings_agree(const weald_scene *first, const weald_scene *second, const char *section);

/* Numbers with ", " between them; empty if the first is not finite. */
weald_string weald_spell_numbers(const double *numbers, int count);
