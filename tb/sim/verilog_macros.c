/* The preprocessor, where no simulator has given it a macro. */
#include <criterion/criterion.h>

#include "job_support.h"
#include "source/preprocess.h"

JOB_SUITE(verilog_macros);

Test(verilog_macros, an_undefined_macro_is_a_fault_even_if_no_macro_at_all_is_defined)
{
    source_files sources = {0};

    write_text("top.v", "module top; wire a = `MISSING; endmodule\n");
    PUSH(sources, (struct source_file){.path = "top.v"});

    const struct expanded_sources expanded =
        preprocess(accepted(FLAGS("--top", "top")), (assignments){0}, sources);

    cr_assert_eq(expanded.sources.at[0].faults.count, 1);
}
