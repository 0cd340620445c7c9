/* Writing small projects, and reading back what a job made of them. */
#ifndef SIM_PROJECT_SUPPORT_H
#define SIM_PROJECT_SUPPORT_H

#include <string.h>

#include "sim/job_support.h"

#define ON_LCD(...) ARGUMENTS("--module", "hd44780-16x2", __VA_ARGS__)
#define ASSIGN "set_global_assignment -name "
/* A module with the display's pins. */
#define LCD_MODULE(name, body) \
    "module " name "(input clk, output lcd_e, lcd_rs, output [7:0] lcd_db); " body " endmodule\n"

static inline const char *sources_of(const struct job *job)
{
    strings paths = {0};

    EACH (source, job->sources)
        PUSH(paths, source->text);
    return joined(paths, " ");
}

static inline const char *values_of(assignments list)
{
    strings texts = {0};

    EACH (entry, list)
        PUSH(texts, entry->value ? format("%s=%s", entry->name, entry->value) : entry->name);
    return joined(texts, " ");
}

static inline void expect_remark(const struct job *job, const char *part)
{
    const char *remarks = joined(job->project.remarks, "\n");

    cr_expect(strstr(remarks, part), "no '%s' in:\n%s", part, remarks);
}

#endif
