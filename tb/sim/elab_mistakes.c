/* Registers with two drivers, and constants that do not fit, as Verilator's trees show them. */
#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdlib.h>

#include "base/files.h"
#include "base/process.h"
#include "engine/verilator/tree.h"
#include "source/staging.h"

TestSuite(elab_mistakes, .fini = pool_release);

static const char *folder;

/* Returns Verilator's warnings. */
static const char *run_verilator(const char *text)
{
    folder = make_private_folder("/tmp", "lcdcosim-test");
    write_text(path_in(folder, STAGED_ENTRY), "`include \"top.sv\"\n");
    write_text(path_in(folder, "top.sv"), text);

    const struct program_result result =
        run_tool(widths_command(&(struct design){.top = "top"}), folder);

    cr_assert_eq(result.status, 0, "%s", result.output);
    return result.output;
}

static void assert_found(strings found, const char *expected)
{
    remove_tree(folder);
    if (found.count)
        qsort(found.at, found.count, sizeof *found.at, compare_strings);
    cr_assert_str_eq(joined(found, " "), expected, "%s", joined(found, " "));
}

/* Each is written as name:line,line>ports. */
static void assert_shared(const char *text, const char *expected)
{
    strings found = {0};

    run_verilator(text);

    const struct design_facts *facts = facts_from_text(facts_as_text(facts_in_tree(folder, "top")));

    EACH (shared, facts->shared_registers)
        PUSH(found, format("%s:%d,%d>%s", shared->name, shared->writes[0].line,
                           shared->writes[1].line, joined(shared->ports, ",")));
    assert_found(found, expected);
}

Test(elab_mistakes, a_bit_that_two_blocks_assign_is_found_wherever_it_is)
{
    assert_shared("module sub(input clk, a, output reg q);\n"
                  "  always @(posedge clk) if (a) q = 1;\n"
                  "  always @(negedge clk) case (a) 1: ; default: q = 0; endcase\n"
                  "endmodule\n"
                  "module top(input clk, a, input [1:0] i, output reg e, output x, y, z);\n"
                  "  reg [3:0] part, count, some; reg spare, told, done, mixed, copied;\n"
                  "  reg [1:0] words [0:3]; task tell; told <= a; endtask\n"
                  "  always @(posedge clk) begin e <= 1; {spare, part[2:0]} <= count; end\n"
                  "  always @(posedge clk) begin e <= 0; part[3:2] <= i; some[i] <= a; end\n"
                  "  always @(posedge clk) if (a) count = 0; else count = count + 1;\n"
                  "  always @(posedge a) begin count = 1; some <= 0; tell; words[2] <= i; end\n"
                  "  always @(posedge clk) begin told <= 0; words[2][1] <= a; mixed <= a; end\n"
                  "  always @* mixed = i[0];\n"
                  "  for (genvar g = 0; g < 2; g++) always @(posedge clk) if (i[g]) copied <= g;\n"
                  "  sub u(clk, a, x);\n"
                  "  assign y = ^part, z = ^{some, told, words[i], mixed, copied};\n"
                  "endmodule\n",
                  "copied:14,14>z count:10,11>y e:8,9>e mixed:12,13>z part:8,9>y some:9,11>z "
                  "told:7,12>z u.q:2,3>x words:11,12>z");
}

Test(elab_mistakes, blocks_may_share_a_variable_without_sharing_a_register)
{
    assert_shared(
        "module top(input clk, a, input [1:0] i, j, output reg [3:0] p = 0, q, r, output y);\n"
        "  reg [3:0] memory [0:3], words [0:1], t, u; integer k; reg unused, bus;\n"
        "  struct packed {logic x, y;} pair;\n"
        "  task turn(output [3:0] to); for (k = 0; k < 4; k++) to[k] = p[3 - k]; endtask\n"
        "  initial q = 0;\n"
        "  always @(posedge clk) begin\n"
        "    p[1:0] <= i; memory[i] <= q; words[0] <= q; unused <= 1; pair.x <= a;\n"
        "    if (a) t = p; else t = ~p;\n"
        "    for (k = 0; k < 4; k++) q[k] <= t[k];\n"
        "    turn(u); if (u == 3) q <= 0;\n"
        "  end\n"
        "  always @(negedge clk) begin\n"
        "    p[3:2] <= j; memory[j] <= r; memory[0] <= 0; words[1] <= r; unused <= 0;\n"
        "    case (j) 0: t = q; default: t = 1; endcase\n"
        "    if (a) for (k = 0; k < 4; k++) r[k] <= t[k];\n"
        "    turn(u); pair.y <= u[0];\n"
        "    case (j) 0, 1: ; 2, 3: r <= 0; default: q <= 0; endcase\n"
        "  end\n"
        "  always @* bus = a ? i[0] : 1'bz;\n"
        "  always @* if (a) bus = 1'bz; else bus = j[0];\n"
        "  assign y = ^{memory[i], words[a], bus, pair};\n"
        "endmodule\n",
        "");
}

/* Each is written as line:name=value/width, with ? in place of = for a comparison. */
static void assert_wide(const char *text, const char *expected)
{
    const char *warnings = run_verilator(text);
    const wide_constants constants =
        wide_constants_in_tree(folder, "top", warnings, ARGUMENTS("e"));
    strings found = {0};

    EACH (constant, constants) {
        cr_assert_str_eq(constant->file, "top.sv");
        PUSH(found,
             format("%02d:%s%c%" PRIu64 "/%d", constant->line, constant->name,
                    constant->is_compared ? '?' : '=', constant->value, constant->needed_width));
    }
    assert_found(found, expected);
}

Test(elab_mistakes, a_constant_that_is_cut_or_never_reached_is_found)
{
    assert_wide("module sub #(N = 1) (input clk, input [7:0] limit, output reg q); reg [3:0] n;\n"
                "  always @(posedge clk) begin n <= n + 1; q <= n == N || limit == n; end\n"
                "endmodule\n"
                "module top(input clk, a, output reg e); parameter HZ = 50_000_000;\n"
                "  localparam [13:0] LONG = 20000;\n"
                "  reg [13:0] w; reg signed [7:0] s; wire q; sub #(16) u(clk, 256, q);\n"
                "  task pause(input [13:0] clocks); w <= clocks; endtask\n"
                "  always @(posedge clk) begin s <= s + q;\n"
                "    w <= 16384;\n"
                "    w <= a ? 30000 : LONG;\n"
                "    w <= HZ / 1000 - 1;\n"
                "    w <= 14'd30000;\n"
                "    w <= 0.015 * HZ;\n"
                "    pause(40000);\n"
                "    if (w == 750000) e <= 1;\n"
                "    if (w < 1 << 14 && s == 128) e <= 0;\n"
                "    case (w) 3, 17000: e <= 0; endcase\n"
                "    if (w == 14'd18000) e <= 1;\n"
                "  end\n"
                "endmodule\n",
                "02:u.n?16/5 05:LONG=20000/15 06:u.limit=256/9 09:w=16384/15 10:w=30000/15 "
                "11:w=49999/16 12:w=30000/15 13:w=750000/20 14:pause.clocks=40000/16 "
                "15:w?750000/20 16:s?128/9 16:w?16384/15 17:w?17000/15 18:w=18000/15");
}

Test(elab_mistakes, a_constant_that_fits_or_is_meant_or_is_elsewhere_is_not)
{
    assert_wide("module top(input clk, a, output reg e, led);\n"
                "  parameter HZ = 50_000_000, N = 16384, DOWN = -2;\n"
                "  reg [13:0] w, blink; reg signed [7:0] s;\n"
                "  always @(posedge clk) begin\n"
                "    w <= 16383; w <= N - 1; w <= HZ / 10000; w <= -1; w <= ~0; w <= '1;\n"
                "    w <= 16'hFFFF; w <= HZ[13:0]; w <= DOWN; w <= w + 1; s <= -128; s <= 8'h80;\n"
                "    w <= 'bx; w <= 1 - N; w <= {14{1'b1}};\n"
                "    e <= w == N - 1 || s == 127 || s == -3 || w + 1 == N || s == DOWN;\n"
                "    blink <= 30000; led <= blink == HZ;\n"
                "  end\n"
                "endmodule\n",
                "");
}
