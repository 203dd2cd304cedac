/* The blanks of typed lines. Both functions change the text in place. */
#pragma once

/* Cuts the white space from both ends, and returns the new start. */
char *weald_trim(char *text);

/* Text copied from a page has spaces that do not break. They become plain, except within quotes. */
void weald_plain_spaces(char *text);
