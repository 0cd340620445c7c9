/* Other programs. They start from an argument vector, never through a shell. */
#ifndef BASE_PROCESS_H
#define BASE_PROCESS_H

#include <signal.h>
#include <sys/types.h>

#include "base/text.h"

/* Adds arguments to a list; ARGUMENTS makes a new one. */
#define ADD(list, ...) add_arguments(&(list), (const char *const[]){__VA_ARGS__, NULL})
#define ARGUMENTS(...) new_arguments((const char *const[]){__VA_ARGS__, NULL})
void add_arguments(strings *list, const char *const *more);
strings new_arguments(const char *const *all);
void add_all(strings *list, strings more);

/* The full path of a program on PATH, or NULL. */
const char *find_program(const char *name);
/* The same, but refuses with the Debian package to install. */
const char *need_program(const char *name, const char *package);

/* Descriptors for the child; 0 stands for /dev/null. `channel` becomes its descriptor 3. */
struct launch_options {
    int input, output, errors, channel;
    const char *folder;
    /* Its temporary files go in `folder`, which it knows only as ".". Icarus and Yosys put the
     * paths of theirs into shell commands, so they must never see a path of the user's. */
    bool has_own_temporaries;
    /* If not 0, it is killed once it has computed for this long, however busy the machine is. */
    int cpu_seconds;
};

enum { CHANNEL_DESCRIPTOR = 3 };

pid_t start_program(strings arguments, struct launch_options options);
/* The exit status, or 128 plus the signal. */
int wait_for_program(pid_t child);
/* Kills it, and waits. */
void stop_program(pid_t child);

struct program_result {
    int status;
    const char *output; /* standard output and standard error together */
};

/* Runs it to its end in `folder` (NULL for this one). */
struct program_result run_program(strings arguments, const char *folder);

/* The same for a tool that works in a private `folder`, with its temporary files there. */
struct program_result run_tool(strings arguments, const char *folder);

/* A command as a user would type it into a shell. */
const char *shell_words(strings arguments);

/* Zeroed memory that this process shares with those that it forks later. Free it with munmap. */
void *shared_memory(size_t size);

/* Blocks SIGCHLD and the signals that ask a program to end, and returns them for sigwaitinfo. */
sigset_t block_ending_signals(sigset_t *usual_mask);

/* Seconds on a clock that only goes forward. */
double wall_seconds(void);

/* How long a process has been ready to run while others had the CPUs; 0 if Linux does not say. */
double seconds_queued(pid_t process);

#endif
