#include "sim/job_support.h"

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

struct job_request {
    strings arguments;
    const struct job *read;
};

static void read_job(void *context)
{
    struct job_request *request = context;

    request->read = job_read(COMMAND_RUN, request->arguments);
}

const struct job *accepted(strings arguments)
{
    struct job_request request = {.arguments = arguments};
    const struct error *refusal = attempt(read_job, &request);

    cr_assert_null(refusal, "%s", refusal ? error_text(refusal) : "");
    return request.read;
}

void expect_refused(strings arguments, const char *location, const char *part)
{
    const struct error *error = attempt(read_job, &(struct job_request){.arguments = arguments});
    const char *refusal = error ? error_text(error) : NULL;

    cr_expect(refusal && starts_with(refusal, location) && strstr(refusal, part),
              "wanted '%s' and '%s', got: %s", location, part, refusal ? refusal : "no refusal");
}
