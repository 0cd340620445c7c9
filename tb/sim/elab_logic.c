/* The gates behind outputs: their functions, their races and their latches. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "base/files.h"
#include "base/process.h"
#include "elab/logic/race.h"
#include "engine/verilator/tree.h"
#include "source/staging.h"

TestSuite(elab_logic, .fini = pool_release);

static const struct design_facts *facts;

static void read_design(const char *text)
{
    const char *folder = make_private_folder("/tmp", "lcdcosim-test");

    write_text(path_in(folder, STAGED_ENTRY), "`include \"top.sv\"\n");
    write_text(path_in(folder, "top.sv"), text);

    const struct program_result result =
        run_tool(tree_command(&(struct design){.top = "top"}), folder);

    cr_assert_eq(result.status, 0, "%s", result.output);
    facts = facts_from_text(facts_as_text(facts_in_tree(folder, "top")));
    remove_tree(folder);
}

static struct pin_logic logic_of(const char *port, int offset)
{
    const struct bit_facts *bit =
        facts_of_bit(facts, (struct net_bit){&(struct net){.name = port}, offset});

    cr_assert_not_null(bit, "%s", port);
    return pin_logic_from_text(bit->logic);
}

/* `change` is such as "c:7>8 en:1>1". Any other register stays at 0. */
static bool cone_races(const struct logic_cone *cone, const char *change)
{
    const strings parts = split(change, ' ');
    uint32_t before[MOST_OPERANDS] = {0}, after[MOST_OPERANDS] = {0};
    struct race_judge judge;

    for (size_t i = 0; i < cone->operands.count; i++) {
        const struct operand *operand = &cone->operands.at[i];
        const uint64_t mask = (UINT64_C(1) << operand->width) - 1;

        EACH (part, parts) {
            const strings fields = split(*part, ':');
            char *arrow;

            if (!same(fields.at[0], operand->name))
                continue;
            before[i] = (uint32_t)(strtoull(fields.at[1], &arrow, 0) >> operand->offset & mask);
            after[i] = (uint32_t)(strtoull(arrow + 1, NULL, 0) >> operand->offset & mask);
        }
    }
    race_judge_start(&judge, cone, true);

    const bool has_race = find_race(&judge, before, after) != 0;

    cr_assert_not(judge.has_given_up);
    return has_race;
}

static bool races(const char *port, const char *change)
{
    const struct pin_logic logic = logic_of(port, 0);

    cr_assert_null(logic.cone_doubt, "%s: %s", port, logic.cone_doubt);
    return cone_races(&logic.cone, change);
}

static bool trigger_races(const char *port, const char *change)
{
    const struct pin_logic logic = logic_of(port, 0);

    cr_assert_eq(logic.triggers.count, 1, "%s", port);
    return cone_races(&logic.triggers.at[0].cone, change);
}

Test(elab_logic, the_clocks_and_resets_of_a_pins_registers_are_judged)
{
    read_design(
        "module flop(input clock, d, output reg q); always @(negedge clock) q <= d; endmodule\n"
        "module top(input clk, rst_n, output reg divided, inverted, either, counted, ticked,\n"
        "    once, cleared, preset, spared, powered, output behind, wrapped, inner, beside);\n"
        "  reg a, b; reg [3:0] c, ten; reg [1:0] pair;\n"
        "  always @(posedge clk) {a, b, c} <= {a, b, c} + 1;\n"
        "  wire tick = c == 5, tick_n = c != 5, not_a = !a, any = !rst_n || a || b;\n"
        "  wire ready = &c, wrap = ten == 10, power = c ** c == 27;\n"
        "  always @(posedge c[3]) divided <= a;\n"
        "  always @(posedge not_a) inverted <= b;\n"
        "  always @(posedge clk or posedge any) if (any) either <= 0; else either <= a;\n"
        "  always @(posedge clk or negedge ready) if (!ready) counted <= 0; else counted <= a;\n"
        "  always @(posedge tick) ticked <= a;\n"
        "  always @(posedge tick) once <= 1;\n"
        "  always @(posedge clk or posedge tick) if (tick) cleared <= 0; else cleared <= a;\n"
        "  always @(posedge clk or negedge tick_n) if (!tick_n) preset <= 1; else preset <= a;\n"
        "  always @(posedge clk or posedge tick) if (tick) begin end else spared <= a;\n"
        "  always @(posedge clk or posedge wrap) if (wrap) ten <= 0; else ten <= ten + 1;\n"
        "  always @(posedge power) powered <= a;\n"
        "  always @(posedge tick) pair[0] <= a;\n"
        "  always @(posedge clk) pair[1] <= a;\n"
        "  assign behind = ticked & b, wrapped = ten[2], beside = pair[1];\n"
        "  flop f(a & b, c[0], inner);\n"
        "endmodule\n");

    const strings clean = ARGUMENTS("divided", "inverted", "either", "counted", "spared", "beside");

    EACH (port, clean) {
        cr_expect_eq(logic_of(*port, 0).triggers.count, 0, "%s", *port);
        cr_expect_null(logic_of(*port, 0).trigger_doubt, "%s", *port);
    }
    cr_expect_not_null(logic_of("powered", 0).trigger_doubt);

    /* 3 to 4 can pass through 5, and 1 to 2 cannot. */
    cr_expect(trigger_races("ticked", "c:3>4"));
    cr_expect_not(trigger_races("ticked", "c:1>2"));
    cr_expect(trigger_races("behind", "c:3>4"));
    cr_expect(trigger_races("inner", "a:0>1 b:1>0"));
    cr_expect_not(trigger_races("inner", "a:0>1 b:0>1"));

    /* A pulse does nothing to a register that has its value already. */
    cr_expect(trigger_races("once", "c:3>4 once:0>0"));
    cr_expect_not(trigger_races("once", "c:3>4 once:1>1"));
    cr_expect(trigger_races("cleared", "c:3>4 cleared:0>1"));
    cr_expect_not(trigger_races("cleared", "c:3>4 cleared:1>0"));
    cr_expect(trigger_races("preset", "c:3>4 preset:0>0"));
    cr_expect_not(trigger_races("preset", "c:3>4 preset:1>1"));
    cr_expect(trigger_races("wrapped", "ten:7>8"));
    cr_expect_not(trigger_races("wrapped", "ten:9>0"));
}

Test(elab_logic, a_race_needs_an_order_of_arrival_that_gives_a_pulse)
{
    read_design("interface bus; logic e; endinterface\n"
                "module decoder(input [31:0] n, bus to); assign to.e = n == 6; endmodule\n"
                "module pad(inout io, input low); assign io = low ? 1'b0 : 1'bz; endmodule\n"
                "module top(input clk, output plain, inverse, both, either, window, chosen,\n"
                "    parity, wide, early, late, divided, through, inout drain,\n"
                "    output reg listed, output from_rom);\n"
                "  reg a, b, s, on_fall, half, slow; reg [31:0] c; reg rom [0:3];\n"
                "  initial begin rom[0] = 1; rom[1] = 0; rom[2] = 0; rom[3] = 0; end\n"
                "  always @(posedge clk) {a, b, s, half, c} <= {a, b, s, half, c} + 1;\n"
                "  always @(negedge clk) on_fall <= a;\n"
                "  always @(negedge half) slow <= a;\n"
                "  assign plain = a, inverse = !clk, both = a & b, either = a | b;\n"
                "  assign window = c > 9 && c < 20, chosen = s ? a : b, parity = a ^ b ^ s;\n"
                "  assign wide = c == 32'h7000_1234, from_rom = rom[c[1:0]];\n"
                "  assign early = clk & a, late = clk & on_fall, divided = half & slow;\n"
                "  bus link(); decoder d(c, link); assign through = link.e;\n"
                "  pad p(drain, a & b);\n"
                "  always @* case (c[1:0]) 1, 2: listed = 1; default: listed = 0; endcase\n"
                "endmodule\n");
    cr_expect_eq(logic_of("plain", 0).cone.operands.count, 0);
    cr_expect_eq(logic_of("inverse", 0).cone.operands.count, 0);

    cr_expect(races("both", "a:0>1 b:1>0"));
    cr_expect(races("either", "a:0>1 b:1>0"));
    cr_expect(races("drain", "a:0>1 b:1>0"));
    cr_expect_not(races("both", "a:0>1 b:0>1"));
    cr_expect_not(races("both", "a:0>1 b:1>1"));

    /* 7 to 8 can pass through 15, and 15 to 16 through 0. */
    cr_expect(races("window", "c:7>8"));
    cr_expect(races("window", "c:15>16"));
    cr_expect_not(races("window", "c:3>4"));
    cr_expect_not(races("window", "c:9>10"));
    cr_expect(races("wide", "c:0x7fffffff>0x80000000"));
    cr_expect_not(races("wide", "c:0x3fffffff>0x3ffffffe"));
    cr_expect_not(races("wide", "c:0x1fffffff>0x20000000"));

    cr_expect(races("chosen", "s:0>1 a:0>0 b:0>1"));
    cr_expect_not(races("chosen", "s:0>1 a:1>1 b:1>1"));
    /* One edge becomes three. */
    cr_expect(races("parity", "a:0>1 b:0>1 s:0>1"));

    cr_expect(races("early", "clk:0>1 a:1>0"));
    cr_expect_not(races("late", "clk:1>0 on_fall:0>1"));
    cr_expect_not(races("divided", "half:1>0 slow:0>1"));

    cr_expect(races("through", "c:7>8"));
    cr_expect_not(races("through", "c:1>2"));
    cr_expect(races("listed", "c:1>2"));
    cr_expect_not(races("listed", "c:1>3"));
    cr_expect(races("from_rom", "c:1>2"));
    cr_expect_not(races("from_rom", "c:3>0"));

    const struct located_signal assignment = logic_of("through", 0).cone.assignments.at[0];

    cr_expect(same(assignment.name, "e") && assignment.line == 2);
}

static unsigned level_of(const struct logic_cone *cone, gate_id gate, unsigned a, unsigned b)
{
    const struct mux mux = cone->circuit.gates.at[gate];

    if (gate < FIRST_GATE)
        return gate == GATE_1;
    if (!is_leaf(mux))
        return level_of(cone, level_of(cone, mux.select, a, b) ? mux.high : mux.low, a, b);

    const struct operand *operand = &cone->operands.at[mux.high / WIDEST_OPERAND];

    return (same(operand->name, "a") ? a : b) >> operand->offset >> mux.high % WIDEST_OPERAND & 1;
}

/* Each result is put through a gate, so that every bit of it has a cone. */
Test(elab_logic, operators_mean_what_the_standard_says)
{
    static const char *const expressions[] = {"a + b",
                                              "a - b",
                                              "-a",
                                              "a * b",
                                              "a / b",
                                              "a % b",
                                              "sa / sb",
                                              "sa % sb",
                                              "a << b",
                                              "a >> b",
                                              "sa >>> b",
                                              "{a < b, a >= b, sa < sb, sa >= sb}",
                                              "{&a, |a, ^a, a != b}",
                                              "{2{a[b[0] +: 2]}}",
                                              "first_one(a)",
                                              "count_at_break(a)",
                                              "a inside {1, [5:7], 4'b11??}"};
    struct buffer text = {0};

    append(&text, "module top(input [3:0] a, b");
    for (size_t i = 0; i < COUNT_OF(expressions); i++)
        append_format(&text, ", output [3:0] y%zu", i);
    append(&text,
           ");\nwire signed [3:0] sa = a, sb = b;\n"
           "function automatic [3:0] first_one(input [3:0] x);\n"
           "  for (int i = 0; i < 4; i++) if (x[i]) return i;\n  return 9;\nendfunction\n"
           "function automatic [3:0] count_at_break(input [3:0] x);\n"
           "  int i;\n  for (i = 0; i < 4; i++) if (x[i]) break;\n  return i;\nendfunction\n");
    for (size_t i = 0; i < COUNT_OF(expressions); i++)
        append_format(&text, "wire [3:0] r%zu = %s; assign y%zu = r%zu ^ {4{&b}};\n", i,
                      expressions[i], i, i);
    read_design(format("%sendmodule\n", text_of(&text)));
    for (size_t i = 0; i < COUNT_OF(expressions) * 4; i++) {
        const struct logic_cone cone = logic_of(format("y%zu", i / 4), (int)(i % 4)).cone;

        for (int a = 0; a < 16; a++)
            for (int b = 1; b < 15; b++) {
                const int sa = a - (a & 8) * 2, sb = b - (b & 8) * 2;
                const int expected[] = {a + b,
                                        a - b,
                                        -a,
                                        a * b,
                                        a / b,
                                        a % b,
                                        sa / sb,
                                        sa % sb,
                                        a << b,
                                        a >> b,
                                        sa >> b,
                                        (a < b ? 8 : 4) + (sa < sb ? 2 : 1),
                                        (a == 15) * 8 + (a != 0) * 4 +
                                            __builtin_parity((unsigned)a) * 2 + (a != b),
                                        (a >> (b & 1) & 3) * 5,
                                        a ? __builtin_ctz((unsigned)a) : 9,
                                        __builtin_ctz(a | 16),
                                        a == 1 || (a >= 5 && a <= 7) || a >= 12};

                if (level_of(&cone, cone.output, (unsigned)a, (unsigned)b) !=
                    ((unsigned)expected[i / 4] >> i % 4 & 1))
                    cr_assert_fail("bit %zu of %s, for %d and %d", i % 4, expressions[i / 4], a, b);
            }
    }
}

/* Such as "held:4". */
static const char *latches_behind(const char *port)
{
    const struct pin_logic logic = logic_of(port, 0);
    strings found = {0};

    cr_assert_null(logic.latch_doubt, "%s: %s", port, logic.latch_doubt);
    EACH (latch, logic.latches)
        PUSH(found, format("%s:%d", latch->signal.name, latch->signal.line));
    return joined(found, " ");
}

Test(elab_logic, a_latch_is_a_path_that_assigns_nothing_and_can_be_taken)
{
    read_design("module hold(input g, d, output reg q); always @(g or d) if (g) q <= d; endmodule\n"
                "module top(input clk, a, b, input [1:0] s, input [31:0] n, output inner, ring,\n"
                "    muxed, output reg partial, later, by_task, output reg [1:0] indexed,\n"
                "    output reg whole, defaulted, promised, only, ranges, wild, temporary,\n"
                "    output reg [3:0] looped, output chain, apart, turned);\n"
                "  always @* case (s) 0: partial = a; 1: partial = b; endcase\n"
                "  hold h(a, b, inner);\n"
                "  reg next; always_comb if (a) next = b; always @(posedge clk) later <= next;\n"
                "  wire other; assign ring = !(a & other), other = !(b & ring);\n"
                "  assign muxed = a ? b : muxed;\n"
                "  task set; by_task = b; endtask always @* if (a) set;\n"
                "  always @* indexed[a] = b;\n"
                "  always @* case (s) 0, 3: whole = a; 1: whole = b; 2: whole = 0; endcase\n"
                "  always @* begin defaulted = 0; if (a) defaulted = b; end\n"
                "  always @* case (s) // synthesis full_case\n"
                "    0: promised = a; 1: promised = b; endcase\n"
                "  always_comb unique case (s) 0: only = a; 1: only = b; endcase\n"
                "  always @* if (n < 100) ranges = a; else if (n >= 100) ranges = b;\n"
                "  always @* casez (s) 2'b1?: wild = a; 2'b0?: wild = b; endcase\n"
                "  reg t; always @* if (a) begin t = b; temporary = !t; end else temporary = 0;\n"
                "  integer i; always @* for (i = 0; i < 4; i = i + 1) looped[i] = n[3 - i];\n"
                "  wire [3:0] w = {w[2:0] & n[2:0], a}; assign chain = w[3];\n"
                "  reg [1:0] halves; always @* begin halves[0] = a; if (b) halves[1] = a; end\n"
                "  assign apart = halves[0];\n"
                "  wire x, y; assign x = a ? y : b, y = a ? b : x, turned = x;\n"
                "endmodule\n");
    cr_expect_str_eq(latches_behind("partial"), "partial:6");
    cr_expect_str_eq(latches_behind("inner"), "h.q:1");
    cr_expect_str_eq(latches_behind("later"), "next:8");
    cr_expect_str_eq(latches_behind("ring"), "ring:9");
    cr_expect_str_eq(latches_behind("muxed"), "muxed:10");
    cr_expect_str_eq(latches_behind("by_task"), "by_task:11");
    cr_expect_str_eq(latches_behind("indexed"), "indexed:12");

    const strings clean =
        split("whole defaulted promised only ranges wild temporary looped chain apart turned", ' ');

    EACH (port, clean)
        cr_expect_str_eq(latches_behind(*port), "", "%s", *port);
}

Test(elab_logic, code_that_cannot_be_made_into_gates_leaves_a_doubt)
{
    read_design("module top(input [3:0] a, output reg counted, output power);\n"
                "  integer i; always @* for (i = 0; i < a; i = i + 1) counted = i[0];\n"
                "  assign power = a ** a == 4;\n"
                "endmodule\n");
    cr_expect_not_null(logic_of("counted", 0).latch_doubt);
    cr_expect_not_null(logic_of("counted", 0).cone_doubt);
    cr_expect_null(logic_of("power", 0).latch_doubt);
    cr_expect_not_null(logic_of("power", 0).cone_doubt);
    cr_expect_not_null(pin_logic_from_text("{\"cone\":[[],[],\"9 9 9 \",0,0,false,0]}").cone_doubt);
}
