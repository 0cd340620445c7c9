/* Output that a tool should never write, as a damaged file or another release might hold. */
#include <criterion/criterion.h>
#include <string.h>

#include "base/refuse.h"
#include "elab/net_limits.h"
#include "engine/ghdl/netlist/netlist.h"
#include "engine/verilator/coverage.h"
#include "engine/verilator/tree.h"
#include "job_support.h"
#include "report/merge.h"

JOB_SUITE(tool_output);

static const char *text_in(const char *path)
{
    const struct buffer bytes = read_file(NULL, path, MIB);

    return text_of(&bytes);
}

/* ---- GHDL ---- */

static struct netlist_module *module_with(const char *statements)
{
    return read_netlist(
               format("module lcd\n  (input  a,\n   output y);\n%s\nendmodule\n", statements),
               "work", 1)
        .at[0];
}

static void mend(void *statements)
{
    mend_module(module_with(statements), "", true);
}

Test(tool_output, a_netlist_with_a_malformed_statement_is_left_to_another_engine)
{
    static const char *const malformed[] = {"  assign y =",
                                            "  assign y = a",
                                            "  wire [99999999999:0] w;",
                                            "  assign y = 99999999999'b1;",
                                            "  always @* begin // (dyn_insert)",
                                            "  y a // (dyn_extract)",
                                            "  lcd #(.n(1'b1));"};

    cr_assert_null(attempt(mend, "  assign y = a;"));
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        const struct error *error = attempt(mend, (void *)malformed[i]);

        cr_assert(error && error->kind == ERROR_ENGINE, "%s", malformed[i]);
    }
}

Test(tool_output, a_gate_in_a_file_that_the_design_lacks_has_no_line)
{
    cr_assert_eq(module_with("  /* work/0.vhd:7:1 */\n  assign y = a;")->gates.at[0]->origin.line,
                 7);
    cr_assert_eq(module_with("  /* work/1.vhd:7:1 */\n  assign y = a;")->gates.at[0]->origin.line,
                 0);
}

/* ---- Verilator ---- */

static const struct design_facts *facts_with(const char *items, const char *types)
{
    write_text("tree.xml", format("<verilator_xml><netlist><module name='top'>"
                                  "<var name='e' dtype_id='1' dir='output'/>%s</module>"
                                  "<typetable><basicdtype id='1' name='logic'/>%s</typetable>"
                                  "</netlist></verilator_xml>",
                                  items, types));
    return facts_in_tree(".", "top");
}

Test(tool_output, a_node_that_lacks_its_children_drives_nothing)
{
    const struct design_facts *facts =
        facts_with("<contassign><varref name='e' dtype_id='1'/></contassign>"
                   "<func><assign><const/><concat/></assign></func>"
                   "<always><case/><assign><cond dtype_id='1'/><concat/></assign></always>",
                   "");

    cr_assert_eq(facts->ports.count, 1);
    cr_assert_eq(facts->ports.at[0].bits[0].drivers.count, 0);
}

Test(tool_output, a_port_whose_type_is_made_of_itself_or_is_too_wide_is_left_out)
{
    static const char *const types[] = {
        "<refdtype id='2' sub_dtype_id='3'/><refdtype id='3' sub_dtype_id='2'/>",
        "<structdtype id='2'><memberdtype sub_dtype_id='2'/></structdtype>",
        "<unpackarraydtype id='2' sub_dtype_id='2'><range/></unpackarraydtype>",
        "<basicdtype id='2' left='2147483647' right='-9'/>"};
    const char *port = "<var name='d' dtype_id='2' dir='output'/>";

    cr_assert_eq(facts_with(port, "<refdtype id='2' sub_dtype_id='1'/>")->ports.count, 2);
    for (size_t i = 0; i < COUNT_OF(types); i++)
        cr_assert_eq(facts_with(port, types[i])->ports.count, 1, "%s", types[i]);
}

Test(tool_output, a_coverage_point_with_no_end_to_its_lines_counts_only_the_others)
{
    write_text("points",
               "C '\001f\002lcdcosim_source_0\001page\002v_line\001S\0023,5-4294967295' 2\n");
    convert_coverage(&(struct design){.files = ARGUMENTS("top.v")}, "points", "design.info");
    cr_assert(strstr(text_in("design.info"), "DA:3,2\nLF:1\n"));
}

/* ---- Any simulator ---- */

static void set_range(void *bounds)
{
    set_port_range(&(struct net){.name = "db"}, ((long *)bounds)[0], ((long *)bounds)[1]);
}

Test(tool_output, a_port_one_bit_wider_than_the_limit_is_refused)
{
    cr_assert_null(attempt(set_range, (long[]){MAX_NET_WIDTH - 1, 0}));
    cr_assert_not_null(attempt(set_range, (long[]){MAX_NET_WIDTH, 0}));
    cr_assert_not_null(attempt(set_range, (long[]){INT32_MAX, INT32_MAX}));
}

Test(tool_output, a_time_that_overflows_picoseconds_ends_the_dump_of_the_design)
{
    struct sink *sink = sink_to_file("merged.vcd");

    write_text("pins.vcd", "$enddefinitions $end\n");
    write_text("design.vcd", "$timescale 1 s $end $scope module dut $end $var wire 1 a e $end\n"
                             "$upscope $end $enddefinitions $end\n#1\n1a\n#18446745\n0a\n");
    merge_dumps("pins.vcd", "design.vcd", 2 * LCD_S, sink);
    sink_close(sink);
    cr_assert(ends_with(text_in("merged.vcd"), "#1000000000000\n1!a\n"));
}
