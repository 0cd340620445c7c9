/* A stored suite and its run's outputs, as `regress --merge` reads them. */
#include "base/process.h"
#include "fuzz/readers/readers.h"
#include "regress/merge.h"
#include "regress/reports.h"

#define MERGED_FOLDER "merged"

void fuzz_suite(void *path)
{
    remove_tree(MERGED_FOLDER);
    make_folder(MERGED_FOLDER);

    struct suite suite = merge_shards(ARGUMENTS(folder_of(path)), MERGED_FOLDER);

    write_suite_reports(&suite);
}
