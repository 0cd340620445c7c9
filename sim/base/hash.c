#include "base/hash.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"

/* FNV-1a, 128 bits, over each part and its terminator. */
const char *hash_of(strings parts)
{
    const unsigned __int128 prime = (unsigned __int128)1 << 88 | 0x13B;
    unsigned __int128 hash = (unsigned __int128)0x6C62272E07BB0142 << 64 | 0x62B821756295C58D;

    EACH (part, parts)
        for (size_t i = 0, size = strlen(*part) + 1; i < size; i++)
            hash = (hash ^ (unsigned char)(*part)[i]) * prime;
    return format("%016" PRIx64 "%016" PRIx64, (uint64_t)(hash >> 64), (uint64_t)hash);
}
