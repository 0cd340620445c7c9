#include "cli/completion.h"

#include <stdio.h>

#include "cli/commands.h"
#include "job/lookup.h"
#include "job/options.h"

static void print_case(const char *pattern, strings words)
{
    printf("    %s) offer='%s' ;;\n", pattern, joined(words, " "));
}

/* Prints the part that both shells share. It sets $offer from $verb, $previous and $current. An
 * empty $offer means that paths are completed. */
static void print_choice(void)
{
    const struct command_row *command;
    const struct option_row *option;

    puts("    case $verb:$previous:$current in");
    print_case("::*", command_names(NULL));
    for (size_t i = 0; (command = command_at(i)); i++) {
        strings flags = option_names((command_kind)command->kind, OPTION_BENCH_ONLY, "--");

        PUSH(flags, "--help");
        print_case(format("%s:*:-*", command->name), flags);
        if (command->operand_names)
            print_case(format("%s:%s:*", command->name, command->name), command->operand_names());
    }
    print_case("*:--module:*", module_names());
    for (size_t i = 0; (option = option_at(i)); i++)
        if (option->choices)
            print_case(format("*:--%s:*", option->name), split(option->choices, '|'));
    puts("    esac");
}

void print_bash_completion(void)
{
    puts("_lcdcosim() {\n"
         "    local verb='' previous='' current=$2 offer=''\n"
         "    if ((COMP_CWORD > 1)); then verb=${COMP_WORDS[1]} previous=$3; fi");
    print_choice();
    puts("    mapfile -t COMPREPLY < <(compgen -W \"$offer\" -- \"$current\")\n"
         "}\n"
         "complete -o default -F _lcdcosim lcdcosim");
}

void print_zsh_completion(void)
{
    puts("#compdef lcdcosim\n"
         "    local verb='' previous='' current=${words[CURRENT]} offer=''\n"
         "    if ((CURRENT > 2)); then verb=${words[2]} previous=${words[CURRENT-1]}; fi");
    print_choice();
    puts("    if [[ -n $offer ]]; then compadd -- ${=offer}; else _files; fi");
}
