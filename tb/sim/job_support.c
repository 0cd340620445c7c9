#include "job_support.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/refuse.h"

static char scratch[] = "/tmp/lcdcosim-job-XXXXXX";

void enter_job_folder(void)
{
    cr_assert(mkdtemp(scratch) && chdir(scratch) == 0);
    write_text("top.v", "");
}

void leave_job_folder(void)
{
    remove_tree(scratch);
    pool_release();
}

const char *bench_for(const char *module, const char *lines)
{
    write_text("bench.yaml", format("%s\nsources: top.v\nmodule: %s\n", lines, module));
    return "bench.yaml";
}

typedef struct {
    strings arguments;
    const job *read;
} reading;

static void read_job(void *context)
{
    reading *one = context;

    one->read = job_read(COMMAND_RUN, one->arguments);
}

const job *accepted(strings arguments)
{
    reading one = {.arguments = arguments};
    const char *refusal = attempt(read_job, &one);

    cr_assert_null(refusal, "%s", refusal);
    return one.read;
}

void expect_refused(strings arguments, const char *place, const char *part)
{
    const char *refusal = attempt(read_job, &(reading){.arguments = arguments});

    cr_expect(refusal && starts_with(refusal, place) && strstr(refusal, part),
              "wanted '%s' and '%s', got: %s", place, part, refusal ? refusal : "no refusal");
}
