#include "dropin/request.h"

#include <ctype.h>
#include <lcdcosim/video.h>

#include "base/pins.h"
#include "base/process.h"
#include "base/refuse.h"
#include "job/flags.h"

strings option_words(const char *options)
{
    strings words = {0};

    for (const char *at = options; *at;) {
        struct buffer word = {0};
        char quote = '\0';

        if (isspace((unsigned char)*at)) {
            at++;
            continue;
        }
        for (; *at && (quote || !isspace((unsigned char)*at)); at++)
            if (*at == quote)
                quote = '\0';
            else if (!quote && (*at == '\'' || *at == '"'))
                quote = *at;
            else
                append_part(&word, at, 1);
        if (quote)
            refuse_at("OPTIONS", "a quote is not closed: %s\n  add the closing %c", options, quote);
        PUSH(words, text_of(&word));
    }
    return words;
}

/* Options for wiring, driving and stopping do not apply, since the user's testbench does those. */
static bool suits_a_testbench(const struct option_row *option)
{
    return (option->commands & COMMAND_RUN) && (option->commands & COMMAND_CHECK) &&
           !(option->traits & OPTION_BENCH_ONLY) && !is_one_of(option->name, "module pin timeout");
}

static void check_flags(strings words)
{
    const struct command_line line = flags_read(COMMAND_RUN | COMMAND_CHECK, words);
    const struct option_row *option;
    strings suitable = {0};

    if (line.error)
        refuse_with(line.error);
    EACH (operand, line.operands)
        refuse_at("OPTIONS", "'%s' belongs to no flag\n  put quotes round text with spaces: %s",
                  *operand, "--expect-text 'Hello, world'");
    for (size_t i = 0; (option = option_at(i)); i++)
        if (suits_a_testbench(option))
            PUSH(suitable, format("--%s", option->name));
    EACH (flag, line.flags)
        if (!suits_a_testbench(flag->option))
            refuse_at("OPTIONS", "a drop-in module does not take %s\n  it takes: %s",
                      flag->location, joined(suitable, ", "));
}

/* NULL if there is none. */
static const lcd_dropin *dropin_type_called(const char *name)
{
    const lcd_dropin *type;

    for (size_t i = 0; (type = lcd_dropin_at(i)) && !same(type->name, name); i++)
        continue;
    return type;
}

static void check_family(const struct dropin_request *request, const lcd_config *config)
{
    const char *family = bus_of(config)->dropin;
    const lcd_port *data = port_with_role(config, LCD_ROLE_DATA);

    if (!family || !same(family, request->family))
        refuse_at("MODULE", "%s does not have the pins of lcdcosim_%s\n  use %s",
                  config->module->name, request->family,
                  family ? format("lcdcosim_%s", family) : "`lcdcosim run`");
    if (data->narrow_width && !lcd_is_colour_port(data) && request->bus_bits != data->width &&
        request->bus_bits != data->narrow_width)
        refuse_at("DB_BITS", "the data bus cannot have %d bits\n  give %d, or %d for %s%d..%s%d",
                  request->bus_bits, data->width, data->narrow_width, data->label, data->width - 1,
                  data->label, data->width - data->narrow_width);
}

struct job *request_read(const struct dropin_request *request, strings words)
{
    const lcd_dropin *type = dropin_type_called(request->family);
    /* Like a trace on standard input, the pins come from no file. */
    strings arguments = ARGUMENTS("-", "--module", request->module);

    check_flags(words);
    if (type && type->bus)
        ADD(arguments, "--bus", type->bus);
    add_all(&arguments, words);

    struct job *job = job_read(COMMAND_CHECK, arguments);

    job->trace = (struct located_text){0};
    check_family(request, &job->config);
    return job;
}
