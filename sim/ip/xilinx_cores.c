#include "ip/xilinx_cores.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "ip/core_module.h"
#include "ip/memory_image.h"

#define BY_NAME "by name only"

enum { MAX_CLOCKS = 7, MAX_PROBES = 256 };

static double real_setting(const struct core_settings *settings, const char *name, double least)
{
    const char *text = core_setting(settings, name, "0");
    char *end;
    const double value = strtod(text, &end);

    if (*end || !(value >= least && value < 5000))
        refuse_at(settings->path, "%s should be a number from %g to 5000, not '%.40s'", name, least,
                  printable(text));
    return value;
}

/* The wizard lets the user name each port. */
static const char *port_name(const struct core_settings *settings, const char *setting,
                             const char *otherwise)
{
    const char *name = core_setting(settings, setting, otherwise);

    if (!*name || name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")])
        refuse_at(settings->path, "%s should be a port's name, not '%.40s'", setting,
                  printable(name));
    return name;
}

/* An output's real rate is the one that the MMCM's dividers give, which may miss the requested rate
 * a little. But for a chip with no MMCM, ISE leaves the dividers at their defaults. So if they miss
 * the request by 2% or more, the request is used. */
static double output_mhz(const struct core_settings *settings, int output, double input_mhz)
{
    const double requested_mhz =
        real_setting(settings, format("clkout%d_requested_out_freq", output), 0.001);
    const double divisor =
        real_setting(settings, "mmcm_divclk_divide", 0) *
        real_setting(settings, format("mmcm_clkout%d_divide%s", output - 1, output > 1 ? "" : "_f"),
                     0);
    const double divided_mhz =
        divisor > 0 ? input_mhz * real_setting(settings, "mmcm_clkfbout_mult_f", 0) / divisor : 0;

    return fabs(divided_mhz / requested_mhz - 1) < 0.02 ? divided_mhz : requested_mhz;
}

static void write_clock_wizard(struct module_text *text)
{
    const struct core_settings *settings = text->settings;
    const double input_mhz = real_setting(settings, "prim_in_freq", 0.001);
    const char *input = port_name(settings, "primary_port", "clk_in1");
    const char *reset = port_name(settings, "reset_port", "reset");
    const char *power_down = port_name(settings, "power_down_port", "power_down");
    const char *locked = port_name(settings, "locked_port", "locked");
    const bool has_reset = core_flag(settings, "use_reset");
    const bool resets_low = same(core_setting(settings, "reset_type", ""), "active_low");

    core_choice(settings, "use_dyn_reconfig", "false");
    core_choice(settings, "use_dyn_phase_shift", "false");
    core_choice(settings, "use_inclk_switchover", "false");
    core_choice(settings, "use_spread_spectrum", "false");
    PUSH(text->rules, BY_NAME);
    if (starts_with(core_setting(settings, "prim_source", ""), "differential")) {
        add_input(text, true, 1, format("%s_n", input), NULL);
        input = format("%s_p", input);
    }
    add_input(text, true, 1, input, NULL);
    add_input(text, has_reset, 1, reset, "1'b0");
    add_input(text, core_flag(settings, "use_power_down"), 1, power_down, "1'b0");
    add_output(text, true, 1, locked);
    append_format(&text->body,
                  "    wire [63:0] input_hz;\n    wire is_stopped = %s%s || %s;\n"
                  "    lcdcosim_lock front (.in(%s), .reset(is_stopped), .hz(input_hz), "
                  ".locked(%s));\n",
                  has_reset && resets_low ? "!" : "", reset, power_down, input, locked);
    for (int i = 1; i <= MAX_CLOCKS; i++) {
        if (i > 1 && !core_flag(settings, format("clkout%d_used", i)))
            continue;

        const char *output =
            port_name(settings, format("clk_out%d_port", i), format("clk_out%d", i));
        const double duty = real_setting(settings, format("clkout%d_requested_duty_cycle", i), 0);

        add_output(text, true, 1, output);
        append_format(
            &text->body,
            "    lcdcosim_pll_output #(.MULTIPLY(%.0f), .DIVIDE(%.0f), .PHASE(%.0f), .HIGH(%.0f))\n"
            "        output_%d (.hz(input_hz), .enable(!is_stopped), .clock(%s));\n",
            1e5 * output_mhz(settings, i, input_mhz), 1e5 * input_mhz,
            1000 * real_setting(settings, format("clkout%d_requested_phase", i), -360),
            3600 * (duty > 0 ? duty : 50), i, output);
    }
}

/* A whole number from 0 up; `otherwise` if it is not given. */
static size_t count_setting(const struct core_settings *settings, const char *name,
                            size_t otherwise)
{
    const char *value = core_setting(settings, name, NULL);

    return !value ? otherwise : same(value, "0") ? 0 : core_number(settings, name);
}

static size_t width_setting(const struct core_settings *settings, const char *name)
{
    return blank_image(settings->path, count_setting(settings, name, 1), 1).width;
}

static void write_fifo(struct module_text *text)
{
    static const char *const flags[] = {"full",     "almost_full", "prog_full",    "wr_ack",
                                        "overflow", "empty",       "almost_empty", "prog_empty",
                                        "valid",    "underflow"};
    static const char *const counts[][2] = {{"data_count", "data_count_width"},
                                            {"wr_data_count", "write_data_count_width"},
                                            {"rd_data_count", "read_data_count_width"}};
    const struct core_settings *settings = text->settings;
    const size_t width = width_setting(settings, "input_data_width");
    const size_t depth =
        blank_image(settings->path, width, core_number(settings, "input_depth")).depth;
    const bool has_two_clocks =
        starts_with(core_setting(settings, "fifo_implementation", ""), "independent");
    const bool falls_through =
        !same(core_choice(settings, "performance_options", "standard_fifo first_word_fall_through"),
              "standard_fifo");

    core_choice(settings, "interface_type", "native");
    core_choice(settings, "output_data_width", format("%zu", width));
    core_choice(settings, "enable_ecc", "false");
    core_choice(settings, "programmable_full_type",
                "no_programmable_full_threshold single_programmable_full_threshold_constant");
    core_choice(settings, "programmable_empty_type",
                "no_programmable_empty_threshold single_programmable_empty_threshold_constant");
    core_choice(settings, "valid_sense", "active_high");
    core_choice(settings, "write_acknowledge_sense", "active_high");
    core_choice(settings, "overflow_sense", "active_high");
    core_choice(settings, "underflow_sense", "active_high");
    if (!falls_through)
        core_choice(settings, "use_embedded_registers", "false");
    PUSH(text->rules, BY_NAME);
    PUSH(text->ports, "input wire rst, srst, wr_rst, rd_rst, wr_en, rd_en");
    add_input(text, !has_two_clocks, 1, "clk", "1'b0");
    add_input(text, has_two_clocks, 1, "wr_clk", "clk");
    add_input(text, has_two_clocks, 1, "rd_clk", "clk");
    add_input(text, true, width, "din", NULL);
    add_output(text, true, width, "dout");
    PUSH(text->ports, "output wire wr_rst_busy, rd_rst_busy");
    append_format(&text->body,
                  "    wire [$clog2(%1$zu):0] written_count, read_count;\n"
                  "    assign {wr_rst_busy, rd_rst_busy} = {2{rst}};\n"
                  "    lcdcosim_xilinx_fifo #(.WIDTH(%2$zu), .DEPTH(%1$zu), .TWO_CLOCKS(%3$d),\n"
                  "        .FALLS_THROUGH(%4$d), .FULL_AT(%5$zu), .EMPTY_AT(%6$zu), .FIRST(%7$s),\n"
                  "        .STAGES(%8$zu)) fifo (.write_clock(wr_clk), .read_clock(rd_clk),\n"
                  "        .async_reset(rst || wr_rst || rd_rst), .sync_reset(srst),\n"
                  "        .wr_en(wr_en), .rd_en(rd_en), .din(din), .dout(dout),\n"
                  "        .written_count(written_count), .read_count(read_count)",
                  depth, width, has_two_clocks, falls_through,
                  count_setting(settings, "full_threshold_assert_value", depth),
                  count_setting(settings, "empty_threshold_assert_value", 0),
                  core_literal(settings, "dout_reset_value", width, 16),
                  count_setting(settings, "synchronization_stages", 2));
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        add_output(text, true, 1, flags[i]);
        append_format(&text->body, ", .%1$s(%1$s)", flags[i]);
    }
    append(&text->body, ");\n");
    /* A count that is narrower than the FIFO's depth needs gives the top bits of the full count. */
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        const size_t bits = width_setting(settings, counts[i][1]);

        add_output(text, true, bits, counts[i][0]);
        append_format(
            &text->body,
            "    assign %1$s = %2$s_count >> ($clog2(%3$zu) > %4$zu ? $clog2(%3$zu) - %4$zu"
            " : 0);\n",
            counts[i][0], i == 2 ? "read" : "written", depth, bits);
    }
}

/* `clear` is the setting that gives it SCLR, and `priority` says whether that needs CE. */
static void add_controls(struct module_text *text, bool has_clock, const char *enable,
                         const char *clear, const char *priority)
{
    PUSH(text->rules, BY_NAME);
    add_input(text, has_clock, 1, "clk", "1'b0");
    add_input(text, core_flag(text->settings, enable), 1, "ce", "1'b1");
    add_input(text, core_flag(text->settings, clear), 1, "sclr", "1'b0");
    append_format(&text->body, "    wire acts = ce || %d;\n",
                  !starts_with(core_setting(text->settings, priority, ""), "ce_overrides"));
}

static void write_counter(struct module_text *text)
{
    const struct core_settings *settings = text->settings;
    const size_t width = width_setting(settings, "output_width");
    const bool is_restricted = core_flag(settings, "restrict_count");
    const char *mode = core_choice(settings, "count_mode", is_restricted ? "up" : "up down updown");
    const bool has_load = core_flag(settings, "load");

    core_choice(settings, "latency", "1");
    core_choice(settings, "fb_latency", "0");
    core_choice(settings, "syncctrlpriority", "reset_overrides_set");
    core_choice(settings, "load_sense", "active_high");
    if (is_restricted)
        core_choice(settings, "sinit_value", "0");
    add_controls(text, true, "ce", "sclr", "sync_ce_priority");
    add_input(text, core_flag(settings, "sset"), 1, "sset", "1'b0");
    add_input(text, core_flag(settings, "sinit"), 1, "sinit", "1'b0");
    add_input(text, same(mode, "updown"), 1, "up", same(mode, "up") ? "1'b1" : "1'b0");
    add_input(text, has_load, 1, "load", "1'b0");
    add_input(text, has_load, width, "l", "0");
    add_output(text, true, 1, "thresh0");
    add_output(text, true, width, "q");
    append_format(
        &text->body,
        "    reg [%1$zu-1:0] count = %2$s;\n    assign {q, thresh0} = {count, count == %3$s};\n"
        "    always @(posedge clk)\n"
        "        if (acts && (sclr || sset || sinit)) count <= sclr ? 0 : sset ? -1 : %4$s;\n"
        "        else if (ce) count <= load ? l : %5$d && count == %6$s ? 0\n"
        "            : up ? count + %7$s : count - %7$s;\n",
        width, core_literal(settings, "ainit_value", width, 16),
        core_literal(settings, "threshold_value", width, 16),
        core_literal(settings, "sinit_value", width, 16), is_restricted,
        core_literal(settings, "final_count_value", width, 16),
        core_literal(settings, "increment_value", width, 16));
}

/* Adds the input, and returns it as a signed number. */
static const char *add_operand(struct module_text *text, const char *name, const char *width,
                               const char *type)
{
    add_input(text, true, width_setting(text->settings, width), name, NULL);
    return same(core_choice(text->settings, type, "signed unsigned"), "signed")
               ? format("$signed(%s)", name)
               : format("$signed({1'b0, %s})", name);
}

static void add_pipeline(struct module_text *text, size_t width, size_t stages, const char *value,
                         const char *output)
{
    add_output(text, true, width, output);
    append_format(&text->body,
                  "    lcdcosim_pipeline #(.WIDTH(%zu), .STAGES(%zu)) pipeline (.clock(clk),\n"
                  "        .enable(ce || sclr && acts), .sync_clear(sclr), .async_clear(1'b0),\n"
                  "        .d(%s), .q(%s));\n",
                  width, stages, value, output);
}

static void write_multiplier(struct module_text *text)
{
    const struct core_settings *settings = text->settings;
    const size_t stages = count_setting(settings, "pipestages", 1);
    const size_t high = count_setting(settings, "outputwidthhigh", 0);
    const size_t low = count_setting(settings, "outputwidthlow", 0);

    core_choice(settings, "userounding", "false");
    blank_image(settings->path, high + 1 - low, 1);
    add_controls(text, stages > 0, "clockenable", "syncclear", "sclrcepriority");

    const char *first = add_operand(text, "a", "portawidth", "portatype");
    const char *second = starts_with(core_setting(settings, "multtype", ""), "constant")
                             ? format("$signed(%s)", core_literal(settings, "constvalue", 65, 10))
                             : add_operand(text, "b", "portbwidth", "portbtype");

    append_format(&text->body, "    wire [%zu:0] product = %s * %s;\n", high, first, second);
    add_pipeline(text, high + 1 - low, stages, format("product[%zu:%zu]", high, low), "p");
}

static void write_adder(struct module_text *text)
{
    const struct core_settings *settings = text->settings;
    const size_t stages = count_setting(settings, "latency", 1);
    const size_t width = width_setting(settings, "out_width");
    const char *mode = core_choice(settings, "add_mode", "add subtract add_subtract");
    static const char *const absent[] = {"b_constant", "bypass", "c_in", "c_out", "sinit", "sset"};

    for (size_t i = 0; i < COUNT_OF(absent); i++)
        core_choice(settings, absent[i], "false");
    core_choice(settings, "ainit_value", "0");
    add_controls(text, stages > 0, "ce", "sclr", "sync_ce_priority");
    add_input(text, same(mode, "add_subtract"), 1, "add", same(mode, "add") ? "1'b1" : "1'b0");

    const char *first = add_operand(text, "a", "a_width", "a_type");

    append_format(&text->body, "    wire [%1$zu-1:0] sum = add ? %2$s + %3$s : %2$s - %3$s;\n",
                  width, first, add_operand(text, "b", "b_width", "b_type"));
    add_pipeline(text, width, stages, "sum", "s");
}

static void add_host_rules(struct module_text *text)
{
    PUSH(text->rules, "obeys a host");
    PUSH(text->rules, "remark rests, as no host is on the JTAG port");
}

static void write_virtual_io(struct module_text *text)
{
    const struct core_settings *settings = text->settings;
    const size_t outputs = count_setting(settings, "c_num_probe_out", 0);

    PUSH(text->ports, "input wire clk");
    for (size_t i = 0; i < count_setting(settings, "c_num_probe_in", 0) && i < MAX_PROBES; i++)
        add_input(text, true, width_setting(settings, format("c_probe_in%zu_width", i)),
                  format("probe_in%zu", i), NULL);
    if (outputs > 0)
        add_host_rules(text);
    for (size_t i = 0; i < outputs && i < MAX_PROBES; i++) {
        const size_t width = width_setting(settings, format("c_probe_out%zu_width", i));

        add_output(text, true, width, format("probe_out%zu", i));
        append_format(&text->body, "    assign probe_out%zu = %s;\n", i,
                      core_literal(settings, format("c_probe_out%zu_init_val", i), width, 16));
    }
}

static void write_chipscope_io(struct module_text *text)
{
    PUSH(text->rules, BY_NAME);
    add_host_rules(text);
    PUSH(text->ports, "input wire [35:0] control, input wire clk");
    for (int i = 0; i < 2; i++) {
        const char *kind = i ? "async" : "sync";

        add_input(text, true,
                  width_setting(text->settings, format("%shronous_input_port_width", kind)),
                  format("%s_in", kind), NULL);
        add_output(text, true,
                   width_setting(text->settings, format("%shronous_output_port_width", kind)),
                   format("%s_out", kind));
        append_format(&text->body, "    assign %s_out = 0;\n", kind);
    }
}

/* The wizard has a port for each pin and alarm that is chosen, and this has them all. */
static void write_converter(struct module_text *text)
{
    static const char alarms[] =
        "alarm_out, ot_out, user_temp_alarm_out, vccint_alarm_out, vccaux_alarm_out, "
        "vbram_alarm_out, vccpint_alarm_out, vccpaux_alarm_out, vccddro_alarm_out, jtagbusy_out, "
        "jtaglocked_out, jtagmodified_out";
    const struct core_settings *settings = text->settings;

    core_choice(settings, "interface_selection", "enable_drp");
    core_choice(settings, "enable_axi4stream", "false");
    PUSH(text->rules, BY_NAME);
    PUSH(text->rules,
         "remark reads half of its range on every input, as nothing analogue is simulated");
    for (int i = 0; i < 16; i++)
        PUSH(text->ports, format("input wire vauxp%1$d, vauxn%1$d", i));
    PUSH(text->ports,
         format(
             "input wire dclk_in, den_in, dwe_in, reset_in, convst_in, convstclk_in, vp_in, vn_in, "
             "input wire [6:0] daddr_in, input wire [15:0] di_in, output wire [15:0] do_out, "
             "output wire [4:0] channel_out, muxaddr_out, "
             "output wire busy_out, drdy_out, eoc_out, eos_out, %s",
             alarms));
    append_format(
        &text->body,
        "    assign {%s} = 0;\n"
        "    XADC #(.INIT_40(%s), .INIT_41(%s), .INIT_42(%s), .INIT_48(%s), .INIT_49(%s)) adc (\n"
        "        .CONVST(convst_in), .CONVSTCLK(convstclk_in), .DCLK(dclk_in), .DEN(den_in),\n"
        "        .RESET(reset_in), .DADDR(daddr_in), .BUSY(busy_out), .DRDY(drdy_out), "
        ".DO(do_out),\n"
        "        .EOC(eoc_out), .EOS(eos_out), .CHANNEL(channel_out), .MUXADDR(muxaddr_out));\n",
        alarms, core_literal(settings, "c_configuration_r0", 16, 10),
        core_literal(settings, "c_configuration_r1", 16, 10),
        core_literal(settings, "c_configuration_r2", 16, 10),
        core_literal(settings, "c_sequence_r0", 16, 10),
        core_literal(settings, "c_sequence_r1", 16, 10));
}

/* Each is known by a setting that no other has, since the formats name a core in different ways. */
static const struct core_kind {
    const char *setting;
    void (*write)(struct module_text *text);
} kinds[] = {
    {"prim_in_freq", write_clock_wizard},  {"input_depth", write_fifo},
    {"count_mode", write_counter},         {"multtype", write_multiplier},
    {"b_constant", write_adder},           {"adc_conversion_rate", write_converter},
    {"c_num_probe_out", write_virtual_io}, {"enable_asynchronous_output_port", write_chipscope_io},
};

static const struct core_kind *kind_of(const struct core_settings *settings)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (core_setting(settings, kinds[i].setting, NULL))
            return &kinds[i];
    return NULL;
}

bool is_xilinx_core(const struct core_settings *settings)
{
    return kind_of(settings) != NULL;
}

const char *xilinx_core_module(const struct core_settings *settings, const char *name)
{
    struct module_text text = {.settings = settings};

    kind_of(settings)->write(&text);
    return module_source(&text, name);
}
