#include "cli/reference.h"

#include <errno.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "cli/catalog.h"
#include "cli/commands.h"
#include "cli/completion.h"
#include "cli/dropin_text.h"
#include "cli/help.h"
#include "job/lookup.h"
#include "report/layout.h"

static const char *roff(const char *text)
{
    return format("\\&%s", backslashed(text, "\\-"));
}

static void print_man_options(void)
{
    const char *group = "";
    const struct option_row *option;

    puts(
        ".SH OPTIONS\nA flag of run is also a key of a bench file, without its dashes. Flags win.");
    for (size_t i = 0; (option = option_at(i)); i++) {
        if (!same(group, option->group))
            printf(".SS %s\n", roff(option->group));
        printf(".TP\n.B %s\n%s\n(%s)\n", roff(trimmed(option_usage(option))), roff(option->help),
               joined(command_names(option), ", "));
        group = option->group;
    }
}

static void print_man(void)
{
    const struct command_row *command;

    printf(".TH LCDCOSIM 1 \"\" \"lcdcosim " LCD_VERSION "\"\n.SH NAME\nlcdcosim \\- %s\n"
           ".SH SYNOPSIS\n.B lcdcosim\nCOMMAND [OPERAND...] [FLAG...]\n.SH COMMANDS\n",
           help_purpose);
    for (size_t i = 0; (command = command_at(i)); i++)
        printf(".TP\n.B %s %s\n%s\n", command->name, roff(command->operands),
               roff(command->summary));
    print_man_options();
    printf(".SH EXIT STATUS\n.nf\n%s.fi\n.SH EXAMPLES\n.nf\n", roff(help_exit_statuses));
    for (size_t i = 0; (command = command_at(i)); i++)
        printf("lcdcosim %s %s\n", command->name, roff(command_example(command)));
    puts(".fi\n.SH SEE ALSO\nThe manual is in share/doc/lcdcosim, and the RTL and examples are in "
         "share/lcdcosim.");
}

static void print_row(strings cells)
{
    EACH (cell, cells)
        printf("| %s ", *cell);
    puts("|");
}

static void print_heading(strings titles)
{
    print_row(titles);
    for (size_t i = 0; i < titles.count; i++)
        fputs("|---", stdout);
    puts("|");
}

static const char *prose(const char *text)
{
    return text ? backslashed(text, "\\|*<`") : "";
}

static const char *code(const char *text)
{
    return text ? format("`%s`", backslashed(text, "|")) : "";
}

static const char *option_spellings(const struct option_row *option)
{
    if (option->traits & OPTION_BENCH_ONLY)
        return format("`%s:`", option->name);
    return format("%s`--%s`", option->letter ? format("`-%c`, ", option->letter) : "",
                  option->name);
}

static void print_option_table(void)
{
    const struct option_row *option;

    print_heading(ARGUMENTS("flag", "argument", "commands", "meaning"));
    for (size_t i = 0; (option = option_at(i)); i++)
        print_row(ARGUMENTS(option_spellings(option),
                            code(option->choices ? option->choices : option->argument),
                            joined(command_names(option), ", "), prose(option->help)));
}

static void print_rule_table(void)
{
    const lcd_rule *rule;

    print_heading(ARGUMENTS("id", "severity", "meaning", "symptom", "fix"));
    for (size_t i = 0; (rule = lcd_rule_at(i)); i++)
        print_row(ARGUMENTS(code(rule->id), lcd_severity_name(rule->severity), prose(rule->meaning),
                            prose(rule->symptom), prose(rule->fix)));
}

/* On its usual bus. */
static strings pin_names(const lcd_module *module)
{
    strings names = {0};
    const lcd_port *port;

    for (size_t i = 0; (port = lcd_port_at(module, NULL, i)); i++)
        PUSH(names, code(port->name));
    return names;
}

static void print_module_table(void)
{
    const strings names = module_names();

    print_heading(ARGUMENTS("name", "part", "chip", "size", "buses", "pins on the default bus"));
    EACH (name, names) {
        const lcd_module *module = module_named(NULL, *name);

        print_row(ARGUMENTS(code(module->name), prose(module->part), module->chip,
                            glass_size(module), joined(bus_names(module), ", "),
                            joined(pin_names(module), " ")));
    }
}

static void print_layout(void)
{
    fputs(general_layout_text(), stdout);
}

static void print_dropins(void)
{
    for (size_t i = 0; lcd_dropin_at(i); i++)
        fputs(dropin_text(lcd_dropin_at(i)), stdout);
}

static const struct {
    const char *name;
    void (*print)(void);
} pages[] = {
    {"man", print_man},
    {"bash", print_bash_completion},
    {"zsh", print_zsh_completion},
    {"options", print_option_table},
    {"rules", print_rule_table},
    {"modules", print_module_table},
    {"gtkwave", print_layout},
    {"drop-ins", print_dropins},
};

strings reference_pages(void)
{
    strings names = {0};

    for (size_t i = 0; i < COUNT_OF(pages); i++)
        PUSH(names, pages[i].name);
    return names;
}

int reference_command(strings arguments)
{
    for (size_t i = 0; arguments.count == 1 && i < COUNT_OF(pages); i++)
        if (same(arguments.at[0], pages[i].name)) {
            pages[i].print();
            if ((fflush(stdout) != 0 || ferror(stdout)) && errno != EPIPE)
                refuse_unwritable("standard output");
            return EXIT_PASS;
        }
    refuse("name one page\n  the pages: %s", listed(reference_pages()));
}
