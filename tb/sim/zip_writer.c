#include "sim/zip_writer.h"

#include <stdlib.h>
#include <zip.h>

#include "base/files.h"

struct buffer zipped(const zip_part *parts, size_t count, const char *scratch)
{
    const char *path = path_in(scratch, "parts.zip");
    zip_t *archive = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);

    for (size_t i = 0; archive && i < count; i++) {
        zip_source_t *bytes = zip_source_buffer(archive, parts[i].bytes, parts[i].size, 0);

        if (zip_file_add(archive, parts[i].name, bytes, 0) < 0)
            abort();
        zip_set_file_compression(archive, i, ZIP_CM_STORE, 0);
    }
    if (!archive || zip_close(archive) != 0)
        abort();
    return read_file(NULL, path, 64 * MIB);
}
