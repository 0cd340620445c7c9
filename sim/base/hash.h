#ifndef BASE_HASH_H
#define BASE_HASH_H

#include "base/pool.h"

/* 128 bits in hexadecimal: enough against accidents, but not against an attacker. */
const char *hash_of(strings parts);

#endif
