/* A bench file, as settings. */
#ifndef JOB_BENCH_H
#define JOB_BENCH_H

#include "job/options.h"

enum { BENCH_MOST_SETTINGS = 10000 };

bool is_bench_path(const char *path);
settings bench_read(command_kind command, const char *path);
/* The output folder that it names, even if the rest is unreadable; or NULL. Never refuses. */
const char *bench_out_folder(const char *path);

#endif
