/* Writing FILE.weald. The text that the scene was read from is the pattern: its order, spelling
 * and comments stay, and only the values that have changed are written anew. */
#include "project/scene.h"

#include "core/chars.h"
#include "core/text.h"
#include "platform/files.h"
#include "project/dated_edit_text.h"
#include "project/edit_text.h"
#include "project/settings.h"

#include <string.h>

static const char NEW_FILE[] = "[weald]\n" WEALD_VERSION_KEY " = 0\n";

typedef struct {
    const weald_scene *scene;
    FILE *stream;
    /* What the pattern has, and so the line that each new one follows; 0 where it has none. */
    bool has_setting[WEALD_MOST_SETTINGS];
    int section_end[WEALD_MOST_SETTINGS]; /* Of each setting's section. */
    int settings_end, edits_end;
    /* The scene's edits come in the pattern's order, less any dropped, and then the new ones. */
    size_t edits_written, dated_edits_written, hidden_written;
} writer;

/* ---- Where new lines go ---- */

static void extend_section(writer *self, const char *section, int line) {
    for (int i = 0; weald_setting_at(i); i++) {
        if (weald_caseless_equal(weald_setting_at(i)->section, section)) {
            self->section_end[i] = self->settings_end = line;
        }
    }
}

static void find_ends(void *user, const weald_scene_line *line) {
    writer *self = user;
    const weald_setting *setting = line->key ? weald_setting_find(line->key) : NULL;
    if (setting) {
        self->has_setting[setting - weald_setting_at(0)] = true;
        extend_section(self, setting->section, line->number);
    } else if (line->key && weald_caseless_equal(line->key, WEALD_VERSION_KEY)) {
        self->settings_end = line->number;
    } else if (line->key || (line->section && weald_caseless_equal(line->section, "edits"))) {
        self->edits_end = line->number;
    } else if (line->section) {
        extend_section(self, line->section, line->number);
    }
}

/* ---- New lines ---- */

/* Those of the section that ends at line `end`; or, for 0, of the sections that the pattern lacks.
 */
static void add_settings(const writer *self, int end) {
    const char *section = "";
    for (int i = 0; weald_setting_at(i); i++) {
        const weald_setting *setting = weald_setting_at(i);
        if (self->has_setting[i] || self->section_end[i] != end) {
            continue;
        }
        weald_string value = setting->write(self->scene);
        if (!value.text[0]) {
            continue;
        }
        if (end == 0 && strcmp(section, setting->section) != 0) {
            section = setting->section;
            fprintf(self->stream, "\n[%s]\n", section);
        }
        fprintf(self->stream, "%s = %s\n", setting->key, weald_quoted(value.text).text);
    }
}

static void add_edits(const writer *self) {
    const weald_scene *scene = self->scene;
    for (size_t i = self->edits_written; i < scene->edits.count; i++) {
        const weald_edit *edit = &scene->edits.items[i];
        fprintf(self->stream, "%s = %s\n", weald_edit_key(edit->kind), weald_edit_write(edit).text);
    }
    for (size_t i = self->dated_edits_written; i < scene->dated_edits.count; i++) {
        const weald_dated_edit *edit = &scene->dated_edits.items[i];
        fprintf(self->stream, "%s = ", weald_treatment_key(edit->treatment.kind));
        weald_dated_edit_write(edit, scene->path.text, self->stream);
        fputc('\n', self->stream);
    }
    for (size_t i = self->hidden_written; i < scene->hidden.count; i++) {
        fprintf(self->stream, WEALD_HIDE_KEY " = %s\n",
                weald_quoted(scene->hidden.items[i].species).text);
    }
}

/* ---- The pattern's lines ---- */

static void keep_line(const writer *self, const weald_scene_line *line) {
    fprintf(self->stream, "%.*s\n", (int)(line->end - line->start), line->start);
}

static void change_line(const writer *self, const weald_scene_line *line, const char *value) {
    fprintf(self->stream, "%.*s%s%.*s\n", (int)(line->value - line->start), line->start, value,
            (int)(line->end - line->value_end), line->value_end);
}

/* Its comment stays. */
static void drop_line(const writer *self, const weald_scene_line *line) {
    const char *comment = line->value_end + strspn(line->value_end, " \t");
    if (comment < line->end) {
        fprintf(self->stream, "%.*s\n", (int)(line->end - comment), comment);
    }
}

static bool states_default(const weald_setting *setting, const weald_scene_line *line) {
    weald_scene alone = weald_scene_defaults();
    setting->read(weald_text_unquote(weald_scene_line_value(line).text).text, &alone);
    return !setting->write(&alone).text[0];
}

static void rewrite_setting(const writer *self, const weald_setting *setting,
                            const weald_scene_line *line) {
    weald_string value = setting->write(self->scene);
    if (value.text[0]) {
        change_line(self, line, weald_quoted(value.text).text);
    } else if (states_default(setting, line)) {
        keep_line(self, line);
    } else {
        drop_line(self, line);
    }
}

static void rewrite_edit(writer *self, weald_edit_kind kind, const weald_scene_line *line) {
    const weald_edit_list *edits = &self->scene->edits;
    const weald_edit *next =
        self->edits_written < edits->count ? &edits->items[self->edits_written] : NULL;
    weald_edit former;
    weald_edit_read(kind, weald_scene_line_value(line).text, &former);
    if (!next || !weald_edits_coincide(&former, next)) {
        drop_line(self, line);
        return;
    }
    if (strcmp(former.species, next->species) == 0) {
        keep_line(self, line);
    } else {
        change_line(self, line, weald_edit_write(next).text);
    }
    self->edits_written++;
}

/* A file's name changes with the scene's folder, and a species' with the table. */
static bool still_says(const weald_scene_line *line, const weald_dated_edit *edit,
                       const char *scene_path) {
    weald_dated_edit_list former = {0};
    weald_error ignored; /* Without memory to compare, the line is written anew. */
    bool is_same = weald_dated_edit_read(&former, line, scene_path, &ignored) &&
                   weald_dated_edit_is_same(former.items, edit);
    weald_dated_edits_free(&former);
    return is_same;
}

static void rewrite_dated_edit(writer *self, weald_treatment_kind kind,
                               const weald_scene_line *line) {
    const weald_dated_edit_list *edits = &self->scene->dated_edits;
    const weald_dated_edit *next =
        self->dated_edits_written < edits->count ? &edits->items[self->dated_edits_written] : NULL;
    if (!next || next->line != line->number || next->treatment.kind != kind) {
        drop_line(self, line);
        return;
    }
    if (still_says(line, next, self->scene->path.text)) {
        keep_line(self, line);
    } else {
        fprintf(self->stream, "%.*s", (int)(line->value - line->start), line->start);
        weald_dated_edit_write(next, self->scene->path.text, self->stream);
        fprintf(self->stream, "%.*s\n", (int)(line->end - line->value_end), line->value_end);
    }
    self->dated_edits_written++;
}

static void rewrite_hidden(writer *self, const weald_scene_line *line) {
    const weald_edit_list *hidden = &self->scene->hidden;
    weald_string name = weald_text_unquote(weald_scene_line_value(line).text);
    if (self->hidden_written < hidden->count &&
        strcmp(name.text, hidden->items[self->hidden_written].species) == 0) {
        keep_line(self, line);
        self->hidden_written++;
    } else {
        drop_line(self, line);
    }
}

static void rewrite(void *user, const weald_scene_line *line) {
    writer *self = user;
    weald_edit_kind kind;
    weald_treatment_kind treatment;
    if (!line->key) {
        keep_line(self, line);
    } else if (weald_edit_kind_of(line->key, &kind)) {
        rewrite_edit(self, kind, line);
    } else if (weald_treatment_kind_of(line->key, &treatment)) {
        rewrite_dated_edit(self, treatment, line);
    } else if (weald_caseless_equal(line->key, WEALD_HIDE_KEY)) {
        rewrite_hidden(self, line);
    } else if (weald_caseless_equal(line->key, WEALD_VERSION_KEY)) {
        change_line(self, line, weald_spell_double(WEALD_SCENE_VERSION).text);
    } else {
        rewrite_setting(self, weald_setting_find(line->key), line);
    }
    add_settings(self, line->number);
    if (line->number == self->settings_end) {
        add_settings(self, 0);
    }
    if (line->number == self->edits_end) {
        add_edits(self);
    }
}

/* ---- The whole ---- */

static void write_scene(const weald_scene *scene, FILE *stream) {
    const char *pattern = scene->source ? scene->source->text : NEW_FILE;
    writer self = {.scene = scene, .stream = stream};
    weald_scene_lines(pattern, find_ends, &self);
    weald_scene_lines(pattern, rewrite, &self);
    if (self.edits_end == 0 &&
        scene->edits.count + scene->dated_edits.count + scene->hidden.count > 0) {
        fputs("\n[edits]\n", stream);
        add_edits(&self);
    }
}

char *weald_scene_text(const weald_scene *scene, weald_error *error) {
    if (strpbrk(scene->terrain.text, "\r\n") || strpbrk(scene->table.text, "\r\n")) {
        weald_error_set(error, WEALD_ERROR_INPUT,
                        "%s: a scene cannot name a file with a line break in its path; rename it",
                        scene->path.text);
        return NULL;
    }
    char *text = NULL;
    size_t size;
    FILE *stream = weald_memory_stream(&text, &size);
    if (stream) {
        write_scene(scene, stream);
        bool written = !ferror(stream);
        if (fclose(stream) == 0 && written) {
            return text;
        }
    }
    free(text);
    weald_error_set(error, WEALD_ERROR_MEMORY, "out of memory for the scene");
    return NULL;
}

static bool can_be_read(const char *text, const char *path, weald_error *error) {
    weald_scene again;
    if (!weald_scene_parse(&again, text, path, error)) {
        weald_error_locate(error, "not saved, since it would not open again");
        return false;
    }
    weald_scene_clear(&again);
    return true;
}

bool weald_scene_write(const weald_scene *scene, weald_error *error) {
    char *text = weald_scene_text(scene, error);
    bool saved = text && can_be_read(text, scene->path.text, error) &&
                 weald_text_write(scene->path.text, text, weald_spelling_defaults(), error);
    free(text);
    return saved;
}
