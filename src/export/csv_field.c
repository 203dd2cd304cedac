#include "export/csv_field.h"

#include "core/chars.h"

weald_string weald_csv_field(const char *name) {
    const size_t longest = 2000; /* Bytes; each may be doubled. */
    const char *quote = strpbrk(name, ",;\"\r\n") ? "\"" : "";
    weald_string field;
    char *end = weald_put_text(field.text, quote);
    end = weald_put_text(end, strspn(name + strspn(name, "'"), "=+-@") > 0 ? "'" : "");
    for (size_t i = 0; name[i] && i < longest; i++) {
        end = weald_put_text(end, name[i] == '"' ? "\"\"" : (char[]){name[i], '\0'});
    }
    weald_put_text(end, quote);
    return field;
}
