/* The members of a design's state, from headers in the form that Verilator 5.052 writes. */
#include <criterion/criterion.h>

#include "base/files.h"
#include "engine/verilator/state.h"
#include "sim/job_support.h"

JOB_SUITE(verilator_state);

/* A `disable` brings in the class std::process. */
Test(verilator_state, those_of_a_class_are_not_its_package_s)
{
    write_text("Vdut__Syms.h", "    // MODULE INSTANCE STATE\n    Vdut___024root TOP;\n"
                               "    Vdut_job__Vclpkg TOP__job__Vclpkg;\n\n");
    write_text("Vdut___024root.h",
               "class Vdut___024root {\n    // DESIGN SPECIFIC STATE\n"
               "    struct {\n        IData count;\n    };\n\n    // CONSTRUCTORS\n};\n");
    write_text("Vdut_job__Vclpkg.h",
               "class Vdut_job__Vclpkg {\n};\n\nclass Vdut_job {\n"
               "    // DESIGN SPECIFIC STATE\n    IData step;\n\n    // INTERNAL METHODS\n};\n");

    const state_members members = members_of_state(read_output("."));

    cr_assert_eq(members.count, 1);
    cr_assert_str_eq(members.at[0].name, "TOP.count");
}
