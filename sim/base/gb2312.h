/* GB2312, the encoding of Chinese character ROMs, through the C library's converter. A code is two
 * bytes, the first in its high half. Both give 0 if there is no such character, or no converter. */
#ifndef BASE_GB2312_H
#define BASE_GB2312_H

#include <stdint.h>

uint32_t gb2312_code_point(uint16_t code);
uint16_t gb2312_code(uint32_t code_point);

#endif
