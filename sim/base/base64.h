/* Bytes as text, as in a data: URL. */
#ifndef BASE_BASE64_H
#define BASE_BASE64_H

#include "base/text.h"

void append_base64(struct buffer *to, struct buffer bytes);

#endif
