#include <signal.h>
#include <stdio.h>

#include "base/files.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "cli/catalog.h"
#include "cli/help.h"
#include "cli/init.h"
#include "cli/judging.h"
#include "cli/view.h"
#include "engine/cache.h"
#include "engine/verilator/tools.h"
#include "regress/regress.h"

static int cache_command(strings arguments)
{
    if (arguments.count > 0)
        refuse("cache takes no arguments");
    if (!cache_folder() || !make_folder(cache_folder()))
        refuse("the build cache cannot be written\n  set XDG_CACHE_HOME to a folder that can");
    runtime_folder(cache_folder());
    printf("%s\n", cache_folder());
    return EXIT_PASS;
}

static const struct {
    const char *name;
    int (*perform)(strings arguments);
} commands[] = {
    {"run", run_command},     {"init", init_command},       {"check", check_command},
    {"view", view_command},   {"modules", modules_command}, {"rules", rules_command},
    {"cache", cache_command}, {"regress", regress_command}, {"prove", prove_command},
};

typedef struct {
    strings words;
    int status;
} invocation;

static bool asks_for_help(strings arguments)
{
    EACH (argument, arguments)
        if (is_one_of(*argument, "-- --help -h"))
            return !same(*argument, "--");
    return false;
}

static void dispatch(void *context)
{
    invocation *call = context;
    const char *name = call->words.at[0];
    const strings rest = {call->words.at + 1, call->words.count - 1};
    strings names = {0};

    if (is_one_of(name, "--version -V version")) {
        puts("lcdcosim " LCD_VERSION);
        return;
    }
    if (is_one_of(name, "--help -h help")) {
        print_help(stdout, rest.count ? rest.at[0] : NULL);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (!same(name, commands[i].name)) {
            PUSH(names, commands[i].name);
            continue;
        }
        if (asks_for_help(rest))
            print_help(stdout, name);
        else
            call->status = commands[i].perform(rest);
        return;
    }
    refuse("there is no command '%s'\n  the commands: %s%s", name, listed(names),
           is_file(name) ? format("\n  did you mean 'lcdcosim run %s'?", name)
                         : did_you_mean(name, names));
}

int main(int count, char **arguments)
{
    invocation call = {{(const char **)arguments + 1, (size_t)count - 1}, EXIT_PASS};

    if (count < 2) {
        print_help(stderr, NULL);
        return EXIT_REFUSED;
    }
    /* A closed pipe or a file size limit is then an error to report, not a sudden death. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    const char *refusal = attempt(dispatch, &call);

    if (refusal)
        fprintf(stderr, "%s\n", printable(refusal));
    pool_release();
    return refusal ? EXIT_REFUSED : call.status;
}
