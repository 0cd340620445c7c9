#include <signal.h>
#include <stdio.h>

#include "base/files.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "cli/commands.h"
#include "cli/help.h"
#include "job/job.h"

struct invocation {
    strings words;
    int status;
};

static bool asks_for_help(strings arguments)
{
    EACH (argument, arguments)
        if (is_one_of(*argument, "-- --help -h"))
            return !same(*argument, "--");
    return false;
}

static void dispatch(void *context)
{
    struct invocation *invocation = context;
    const char *name = invocation->words.at[0];
    const strings rest = {invocation->words.at + 1, invocation->words.count - 1};
    const struct command_row *command = command_find(name);
    const strings names = command_names(NULL);

    if (is_one_of(name, "--version -V version")) {
        puts("lcdcosim " LCD_VERSION);
        return;
    }
    if (is_one_of(name, "--help -h help")) {
        print_help(stdout, rest.count ? rest.at[0] : NULL);
        return;
    }
    if (!command)
        refuse("there is no command '%s'\n  the commands: %s%s", name, joined(names, ", "),
               is_file(name) ? format("\n  did you mean 'lcdcosim run %s'?", name)
                             : did_you_mean(name, names));
    if (asks_for_help(rest))
        print_help(stdout, name);
    else
        invocation->status = command->perform(rest);
}

int main(int count, char **arguments)
{
    struct invocation invocation = {{(const char **)arguments + 1, (size_t)count - 1}, EXIT_PASS};

    if (count < 2) {
        print_help(stderr, NULL);
        return EXIT_REFUSED;
    }
    /* A closed pipe or a file size limit is then an error to report, not a sudden death. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    const struct error *error = attempt(dispatch, &invocation);

    if (error)
        fprintf(stderr, "%s\n", printable(error_text(error)));
    pool_release();
    return error ? EXIT_REFUSED : invocation.status;
}
