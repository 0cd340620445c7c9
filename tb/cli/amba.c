/* Proves the AXI4-Lite and APB slaves against the rules in tb/amba, with Yosys and its ABC. */
#include "cli/cli.h"

CLI_SUITE(amba);

#define PARTIAL_LAST_WORD 78
#define WHOLE_WORDS 1024

static void copy_sources(void)
{
    const strings paths = split("rtl/lcd_wishbone.v rtl/lcd_apb.v rtl/lcd_axi4_lite.v "
                                "tb/amba/register_rules.v tb/amba/apb_proof.v "
                                "tb/amba/axi4_lite_proof.v",
                                ' ');

    EACH (path, paths)
        put_file(*path, file_text(in_project(*path)));
}

static void run_yosys(const char *script)
{
    output_of(ARGUMENTS("yosys", "-q", "-p",
                        format("read_verilog -defer rtl/*.v tb/amba/*.v; %s", script)));
}

/* Asks ABC whether the output that is not `ignored` can ever be high. */
static outcome search(const char *bus, int frame_bytes, const char *ignored, const char *engine)
{
    run_yosys(format("hierarchy -top %s_proof -chparam FRAME_BYTES %d; proc; flatten; "
                     "delete -output o:%s; opt -fast -noff; wreduce; opt_clean; techmap; dffunmap; "
                     "setundef -anyseq; aigmap; write_aiger -zinit proof.aig",
                     bus, frame_bytes, ignored));
    return cli_run("yosys-abc",
                   ARGUMENTS("-s", "-c", format("read proof.aig; strash; %s", engine)));
}

/* PDR finds an invariant, so the proof holds for runs of any length. */
static void assert_proved(const char *bus)
{
    copy_sources();
    assert_says(search(bus, PARTIAL_LAST_WORD, "covered", "scorr; pdr"), "Property proved");
    assert_says(search(bus, WHOLE_WORDS, "covered", "scorr; pdr"), "Property proved");
    assert_says(search(bus, PARTIAL_LAST_WORD, "broken", "bmc3 -F 40"), "was asserted in frame");
}

static void assert_caught(const char *bus, const char *path, const char *old, const char *fault)
{
    copy_sources();
    put_file(path, with_edit(file_text(path), old, fault));

    assert_says(search(bus, PARTIAL_LAST_WORD, "covered", "bmc3 -F 40"), "was asserted in frame");
}

Test(amba, the_axi4_lite_slave_keeps_its_rules_and_every_cover_is_reached)
{
    assert_proved("axi4_lite");
}

Test(amba, the_apb_slave_keeps_its_rules_and_every_cover_is_reached)
{
    assert_proved("apb");
}

Test(amba, no_axi_input_reaches_an_output_without_a_register)
{
    copy_sources();
    run_yosys("hierarchy -top lcd_axi4_lite; proc; flatten; opt_clean; "
              "select -assert-any i:rst %co*:-$dff o:* %i; "
              "select -assert-none i:s_axi_* %co*:-$dff o:* %i");
}

Test(amba, planted_faults_break_the_axi4_lite_rules)
{
    const char *path = "rtl/lcd_axi4_lite.v";

    assert_caught("axi4_lite", path, " || s_axi_bvalid && !s_axi_bready", "");
    assert_caught("axi4_lite", path, "s_axi_awvalid && s_axi_wvalid", "s_axi_awvalid");
    assert_caught("axi4_lite", path, "if (s_axi_arready) begin", "begin");
    assert_caught("axi4_lite", path, "read_waits && !write_waits", "1'b0");
    assert_caught("axi4_lite", path, "read_answered <= !rst && ", "read_answered <= ");
}

Test(amba, planted_faults_break_the_apb_rules)
{
    assert_caught("apb", "rtl/lcd_apb.v", "(s_apb_pstrb)", "(4'hF)");
    assert_caught("apb", "rtl/lcd_apb.v", "ack || s_apb_pslverr", "ack");
    assert_caught("apb", "rtl/lcd_wishbone.v", "!wr_en || wr_ready", "1'b1");
}
