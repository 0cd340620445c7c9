/* Making the inputs of tests. */
#ifndef TB_SUPPORT_TEXTS_H
#define TB_SUPPORT_TEXTS_H

#include <stddef.h>

/* `text` with the first `old`, which must be there, replaced. */
const char *with_edit(const char *text, const char *old, const char *replacement);
const char *repeated(const char *text, size_t times);
/* Also makes its folder. */
void put_file(const char *path, const char *text);

#endif
