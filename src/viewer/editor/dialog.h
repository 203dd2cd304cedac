/* The questions that come before anything is lost or replaced. */
#pragma once

#include "viewer/editor/files.h"

typedef enum {
    ASK_NOTHING,
    ASK_TO_SAVE,    /* Before quitting or opening. */
    ASK_FOR_NAME,   /* To save under. */
    ASK_FOR_FILE,   /* To open. */
    ASK_TO_REPLACE, /* A file that the save would overwrite. */
    ASK_TO_RELOAD,  /* A table that has changed both here and in its file. */
} question;

typedef enum { ANSWER_YES, ANSWER_NO, ANSWER_CANCEL } answer;

/* Starts as {0}, but for its editor. */
typedef struct {
    editor *work;
    weald_view_settings view_settings; /* Its camera is the window's, for a save to keep. */
    question asking;
    weald_path typed;
    weald_error last_error; /* From acting on the last answer. */
    bool may_quit;

    save_plan plan;
    bool then_quits; /* What to do once the save is done. */
    weald_path then_opens;
} dialog;

void dialog_quit(dialog *self);
void dialog_open(dialog *self, const char *path); /* NULL asks for one. */
void dialog_save(dialog *self, bool under_new_name);

/* Follows the files, and asks if that is needed. */
void dialog_follow_files(dialog *self);

typedef struct {
    weald_string text;
    const char *yes, *no; /* `no` may be NULL. */
    bool takes_text;
} dialog_wording;

dialog_wording dialog_word(const dialog *self);
void dialog_answer(dialog *self, answer given);
