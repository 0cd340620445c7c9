#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/files.h"
#include "base/machine.h"
#include "base/progress.h"

static const size_t MAX_OUTPUT = 256 * MIB;

void add_arguments(strings *list, const char *const *more)
{
    for (; *more; more++)
        PUSH(*list, *more);
}

strings new_arguments(const char *const *all)
{
    strings list = {0};

    add_arguments(&list, all);
    return list;
}

void add_all(strings *list, strings more)
{
    EACH (item, more)
        PUSH(*list, *item);
}

const char *find_program(const char *name)
{
    const char *search = getenv("PATH");
    const strings folders = split(search ? search : "/usr/bin:/bin", ':');

    if (strchr(name, '/'))
        return access(name, X_OK) == 0 ? name : NULL;
    EACH (folder, folders) {
        const char *path = format("%s/%s", absolute(**folder ? *folder : "."), name);

        if (access(path, X_OK) == 0 && is_file(path))
            return path;
    }
    return NULL;
}

const char *need_program(const char *name, const char *package)
{
    const char *path = find_program(name);

    if (!path)
        refuse_as(ERROR_MISSING_TOOL, NULL,
                  "%s is not installed, or not on PATH\n  on Debian or Ubuntu: sudo apt install %s",
                  name, package);
    return path;
}

static void connect_to(posix_spawn_file_actions_t *actions, int ours, int theirs)
{
    if (ours > 0)
        posix_spawn_file_actions_adddup2(actions, ours, theirs);
    else
        posix_spawn_file_actions_addopen(actions, theirs, "/dev/null", O_RDWR, 0);
}

static char *const *environment_with_own_temporaries(void)
{
    strings variables = ARGUMENTS("TMPDIR=.", "TMP=.", "TEMP=.");

    for (char **variable = environ; *variable; variable++)
        if (!is_one_of(copy_part(*variable, strcspn(*variable, "=")), "TMPDIR TMP TEMP"))
            PUSH(variables, *variable);
    PUSH(variables, NULL);
    return (char *const *)variables.at;
}

/* A tool that is stuck in a loop may also take memory faster than its seconds run out. */
static void limit_computing(pid_t child, int seconds)
{
    const rlim_t most_memory = (rlim_t)4 << 30;

    prlimit(child, RLIMIT_DATA, &(struct rlimit){most_memory, most_memory}, NULL);
    prlimit(child, RLIMIT_CORE, &(struct rlimit){0, 0}, NULL);
    prlimit(child, RLIMIT_CPU, &(struct rlimit){(rlim_t)seconds, (rlim_t)seconds}, NULL);
}

pid_t start_program(strings arguments, struct launch_options options)
{
    const char **vector = pool_alloc((arguments.count + 1) * sizeof *vector);
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none, all;
    pid_t child;

    memcpy(vector, arguments.at, arguments.count * sizeof *vector);
    posix_spawn_file_actions_init(&actions);
    connect_to(&actions, options.input, STDIN_FILENO);
    connect_to(&actions, options.output, STDOUT_FILENO);
    connect_to(&actions, options.errors, STDERR_FILENO);
    if (options.channel > 0)
        connect_to(&actions, options.channel, CHANNEL_DESCRIPTOR);
    if (options.folder)
        posix_spawn_file_actions_addchdir_np(&actions, options.folder);
    sigemptyset(&none);
    sigfillset(&all);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

    const int error =
        posix_spawnp(&child, vector[0], &actions, &attributes, (char *const *)vector,
                     options.has_own_temporaries ? environment_with_own_temporaries() : environ);

    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error) {
        need_null_device();
        refuse("cannot start %s: %s", vector[0], strerror(error));
    }
    if (options.cpu_seconds)
        limit_computing(child, options.cpu_seconds);
    return child;
}

int wait_for_program(pid_t child)
{
    int status = 0;

    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return EXIT_REFUSED;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void stop_program(pid_t child)
{
    kill(child, SIGKILL);
    wait_for_program(child);
}

/* As read does, but refuses if the tool is to be given up. */
static ssize_t read_from_tool(pid_t child, int output, char *chunk, size_t size)
{
    enum { POLL_MS = 100 };

    while (our_progress->can_abandon_tool) {
        if (our_progress->time_is_up) {
            close(output);
            stop_program(child);
            refuse("the time-out came while a tool was running");
        }
        if (poll(&(struct pollfd){.fd = output, .events = POLLIN}, 1, POLL_MS) > 0)
            break;
    }
    return read(output, chunk, size);
}

static struct program_result run_to_end(strings arguments, struct launch_options options)
{
    int ends[2];
    struct buffer output = {0};
    char chunk[16384];
    ssize_t got;

    if (pipe2(ends, O_CLOEXEC) != 0)
        refuse("cannot start %s: %s", arguments.at[0], strerror(errno));

    options.output = options.errors = ends[1];

    const pid_t child = start_program(arguments, options);

    close(ends[1]);
    while (output.length < MAX_OUTPUT &&
           ((got = read_from_tool(child, ends[0], chunk, sizeof chunk)) > 0 ||
            (got < 0 && errno == EINTR)))
        append_part(&output, chunk, got > 0 ? (size_t)got : 0);
    close(ends[0]);

    const int status = wait_for_program(child);

    if (status == 128 + SIGXFSZ)
        append_format(&output, "%s\n", strsignal(SIGXFSZ));
    return (struct program_result){status, text_of(&output)};
}

struct program_result run_program(strings arguments, const char *folder)
{
    return run_to_end(arguments, (struct launch_options){.folder = folder});
}

struct program_result run_tool(strings arguments, const char *folder)
{
    const struct program_result result = run_to_end(
        arguments, (struct launch_options){.folder = folder, .has_own_temporaries = true});

    if (result.status != 0)
        refuse_if_tool_out_of_room(folder, result.output);
    /* Some tools end well on a full disk, or blame the design for the files that it cut short. */
    need_room(folder);
    return result;
}

const char *shell_words(strings arguments)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=./:,@%";
    strings words = {0};

    EACH (argument, arguments) {
        struct buffer quoted = {0};

        for (const char *at = *argument; *at; at++)
            append_part(&quoted, *at == '\'' ? "'\\''" : at, *at == '\'' ? 4 : 1);
        PUSH(words, **argument && !(*argument)[strspn(*argument, plain)]
                        ? *argument
                        : format("'%s'", text_of(&quoted)));
    }
    return joined(words, " ");
}

void *shared_memory(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

    if (memory == MAP_FAILED)
        refuse("out of memory");
    return memory;
}

double wall_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

sigset_t block_ending_signals(sigset_t *usual_mask)
{
    sigset_t signals;

    sigemptyset(&signals);
    for (const int *each = (const int[]){SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT, 0}; *each;
         each++)
        sigaddset(&signals, *each);
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &signals, usual_mask);
    return signals;
}

double seconds_queued(pid_t process)
{
    char path[64], line[128] = "", *after_time_run = NULL;

    snprintf(path, sizeof path, "/proc/%d/schedstat", (int)process);

    FILE *file = fopen(path, "re");

    if (!file)
        return 0;
    if (!fgets(line, sizeof line, file))
        *line = '\0';
    fclose(file);
    /* The line starts with the nanoseconds on a CPU, then those in the queue for one. */
    (void)strtoull(line, &after_time_run, 10);
    return (double)strtoull(after_time_run, NULL, 10) / 1e9;
}
