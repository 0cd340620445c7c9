/* What the meter counts for C++ in the form that Verilator writes. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "engine/verilator/meter.h"
#include "sim/job_support.h"

JOB_SUITE(verilator_meter);

/* Of a function that has only that statement. */
static long work_of(const char *statement)
{
    write_text("Vdut__Syms.h", "    // MODULE INSTANCE STATE\n    Vdut___024root TOP;\n\n");
    write_text("Vdut___024root.h", "class Vdut___024root {\n    // DESIGN SPECIFIC STATE\n"
                                   "    VlWide<3072>/*98303:0*/ frame;\n"
                                   "    VlWide<3072>/*98303:0*/ next;\n"
                                   "    IData/*31:0*/ index;\n\n    // CONSTRUCTORS\n};\n");
    write_text(
        "Vdut___024root__0.cpp",
        format("void Vdut___024root___eval(Vdut___024root* vlSelf) {\n    %s\n}\n", statement));

    const output_files files = read_output(".");
    const struct model_code code = read_statements(files, members_of_state(files));

    add_meter(&code);
    write_statements(&code);
    EACH (file, files)
        if (strstr(file->text, "work += "))
            return strtol(strstr(file->text, "work += ") + strlen("work += "), NULL, 10);
    return 0;
}

Test(verilator_meter, a_copy_of_a_long_vector_costs_its_words_and_a_write_to_a_part_does_not)
{
    cr_assert_geq(work_of("VL_ASSIGN_W(98304,vlSelf->frame, vlSelf->next);"), 3072);
    cr_assert_lt(work_of("VL_ASSIGNSEL_WI(98304,16,vlSelf->index, vlSelf->frame, 1U);"), 100);
}
