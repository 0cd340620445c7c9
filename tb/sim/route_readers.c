/* Netlists in JSON, and the delays that an SDF file gives them. */
#include <criterion/criterion.h>
#include <string.h>

#include "base/embed.h"
#include "base/refuse.h"
#include "route/sdf.h"
#include "support/texts.h"

TestSuite(route_readers, .fini = pool_release);

EMBED(strobe_netlist, "tb/fuzz/seeds/netlist/strobe.json");
EMBED(strobe_sdf, "tb/fuzz/seeds/sdf/strobe.sdf");

#define LUT "$lut/e[0]"
#define HEADER "(DELAYFILE (DIVIDER /) (TIMESCALE 1ps)\n"
/* These put the entries on line 3. */
#define IN_CELL(type, instance, entries)                                                      \
    HEADER "(CELL (CELLTYPE \"" type "\") (INSTANCE " instance ") (DELAY (ABSOLUTE\n" entries \
           "\n))))"
#define IN_TOP(entries) IN_CELL("top", "", entries)
#define IN_LUT(entries) IN_CELL("LUT", "\\$lut\\/e\\[0\\]", entries)

struct reading {
    const char *netlist_text, *sdf_text;
    const struct netlist *netlist;
    const struct sdf *sdf;
};

static void read_both(void *context)
{
    struct reading *reading = context;

    reading->netlist = netlist_of_json("strobe.json", reading->netlist_text, NULL);
    if (reading->sdf_text)
        reading->sdf = sdf_of_text("strobe.sdf", reading->sdf_text, reading->netlist);
}

static struct reading accepted_pair(const char *netlist_text, const char *sdf_text)
{
    struct reading reading = {.netlist_text = netlist_text, .sdf_text = sdf_text};
    const struct error *error = attempt(read_both, &reading);

    cr_assert_null(error, "%s", error ? error_text(error) : "");
    return reading;
}

static void expect_refusal(const char *netlist_text, const char *sdf_text, const char *location,
                           const char *words)
{
    const struct error *error =
        attempt(read_both, &(struct reading){.netlist_text = netlist_text, .sdf_text = sdf_text});

    cr_expect(error && same(error->location, location) && strstr(error->message, words),
              "wanted %s and '%s', got: %s", location, words,
              error ? error_text(error) : "no refusal");
}

/* `cell` is NULL for the design. */
static const struct netlist_pin *pin_at(struct reading reading, const char *cell, const char *port,
                                        int bit)
{
    return netlist_pin_of(
        cell ? netlist_cell_named(reading.netlist, cell)->pins : reading.netlist->pins, port, bit);
}

static const char *delay_text(const struct sdf_delay *delay)
{
    return delay ? format("%lld %lld %lld", (long long)delay->rise_ps, (long long)delay->fall_ps,
                          (long long)delay->turn_off_ps)
                 : "none";
}

static const char *wire_to(struct reading reading, const char *cell, const char *port, int bit)
{
    const struct sdf_delay delay = sdf_wire_delay(reading.sdf, pin_at(reading, cell, port, bit));

    return delay_text(&delay);
}

static const char *path_from(struct reading reading, const char *input)
{
    return delay_text(
        sdf_path_delay(reading.sdf, pin_at(reading, LUT, input, 0), pin_at(reading, LUT, "O", 0)));
}

Test(route_readers, a_netlist_has_its_cells_nets_and_parameters)
{
    const struct reading reading = accepted_pair(strobe_netlist, NULL);
    const struct netlist_cell *rom = netlist_cell_named(reading.netlist, "u.rom");
    const struct netlist_net *net = &reading.netlist->nets.at[pin_at(reading, LUT, "I1", 0)->net];

    cr_expect_str_eq(reading.netlist->top, "strobe");
    cr_expect_str_eq(net->name, "word[3]");
    cr_expect_str_eq(netlist_pin_name(net->driver), "u.rom/DO[1]");
    cr_expect_str_eq(netlist_pin_name(pin_at(reading, NULL, "db", 0)), "db[5]");
    cr_expect_eq(pin_at(reading, LUT, "I2", 0)->net, NET_ONE);
    cr_expect_eq(pin_at(reading, "u.rom", "EN", 0)->net, NET_OPEN);
    cr_expect_eq(cell_number(rom, "INIT", 99), 10);
    cr_expect_eq(cell_number(rom, "DEPTH", 99), 5);
    cr_expect_eq(cell_number(rom, "MODE", 99), 99);
    cr_expect(cell_parameter(rom, "NAME")->is_text);
    cr_expect_str_eq(cell_parameter(rom, "NAME")->value, "01");
    cr_expect_str_eq(netlist_source_line(rom->source), "top.v:6");
}

Test(route_readers, a_register_is_placed_at_its_block_and_not_at_the_instance_above_it)
{
    cr_expect_str_eq(netlist_source_line("top.v:40.9-40.30|lcd.v:7.5-12.8"), "lcd.v:7");
    cr_expect_str_eq(netlist_source_line("lcd.v:7.5-12.8|top.v:40.9-40.30"), "lcd.v:7");
    cr_expect_null(netlist_source_line("/usr/bin/../share/yosys/ice40/cells_map.v:6.21-6.22"));
}

Test(route_readers, the_bit_with_which_nextpnr_pads_a_port_is_left_out)
{
    const struct reading reading = accepted_pair(
        "{\"creator\": \"Next Generation Place and Route (Version 0.4)\", \"modules\": {\"top\": {"
        "\"ports\": {\"a\": {\"direction\": \"input\", \"bits\": [99, 5, 6]}},"
        "\"netnames\": {\"a[1]\": {\"bits\": [5]}, \"a[2]\": {\"bits\": [6]}}}}}",
        NULL);

    cr_assert_eq(reading.netlist->pins.count, 2);
    cr_expect_str_eq(netlist_pin_name(pin_at(reading, NULL, "a", 0)), "a[1]");
}

Test(route_readers, a_damaged_netlist_is_refused)
{
    static const char *const edits[][3] = {
        {"\"modules\"", "\"other\"", "holds no netlist"},
        {"[\"1\"]", "[-4]", "neither a constant nor a net"},
        {"[\"1\"]", "[4194304]", "neither a constant nor a net"},
        {"[\"1\"]", "7", "no list of bits"},
        {"\"type\": \"LUT\",", "", "has no type"},
        {"\"port_directions\"", "\"other\"", "is a LUT, whose ports are not known"},
        {"\"blackbox\"", "\"other\"", "not flat"},
    };

    for (size_t i = 0; i < COUNT_OF(edits); i++)
        expect_refusal(with_edit(strobe_netlist, edits[i][0], edits[i][1]), NULL, "strobe.json",
                       edits[i][2]);
    expect_refusal(with_edit(strobe_netlist, "\"ROM\": {", "\"ROM\" {"), NULL, "strobe.json:4",
                   "well-formed");
}

Test(route_readers, each_kind_of_entry_reaches_its_pins)
{
    const struct reading reading = accepted_pair(strobe_netlist, strobe_sdf);
    const struct netlist_pin *clock = pin_at(reading, "u.rom", "CLK", 0);

    cr_expect_str_eq(wire_to(reading, "u.rom", "CLK", 0), "300 400 400");
    cr_expect_str_eq(wire_to(reading, LUT, "I0", 0), "550 550 550");
    cr_expect_str_eq(wire_to(reading, LUT, "I1", 0), "700 100 900");
    cr_expect_str_eq(wire_to(reading, LUT, "I2", 0), "0 0 0");
    cr_expect_str_eq(wire_to(reading, NULL, "db", 1), "600 600 600");
    cr_expect_str_eq(wire_to(reading, NULL, "e", 0), "700 700 700");
    cr_expect_str_eq(path_from(reading, "I0"), "900 1000 1000");
    cr_expect_str_eq(path_from(reading, "I1"), "100 100 100");
    cr_expect_str_eq(
        delay_text(sdf_path_delay(reading.sdf, clock, pin_at(reading, "u.rom", "DO", 1))),
        "400 600 500");
    cr_expect_eq(sdf_cells_left_out(reading.sdf).count, 0);
}

Test(route_readers, values_are_read_in_each_of_their_forms)
{
    static const char *const forms[][2] = {
        {IN_LUT("(IOPATH I0 O (1:2:3) (4:5:))"), "3 5 5"},
        {IN_LUT("(iopath I0 O(+1.4)( 1 : 2 : 2.6E+1 )(7))"), "1 26 7"},
        {IN_LUT("(IOPATH I0 O (-5) (2))"), "0 2 2"},
        {IN_LUT("(IOPATH I0 O (9)) (IOPATH I0 O () (2) ())"), "9 2 9"},
        {IN_LUT("(IOPATH (posedge I0) O (9) (1)) (IOPATH (negedge I0) O (1) (8))"), "9 8 9"},
        {IN_LUT("(COND !I1(IOPATH I0 O (1)(2)(3)(4)(5)(6)(7)(8)(9)(10)(11)(12)))"), "4 6 5"},
        {IN_LUT("(IOPATH I0 O (1000000000))"), "1000000000 1000000000 1000000000"},
        {IN_LUT("(IOPATH I1 O (1))"), "none"},
        /* nextpnr does not escape a divider in a name. */
        {IN_TOP("(IOPATH \\$lut/e\\[0\\]/I0 \\$lut/e\\[0\\]/O (4))"), "4 4 4"},
    };

    for (size_t i = 0; i < COUNT_OF(forms); i++)
        cr_expect_str_eq(path_from(accepted_pair(strobe_netlist, forms[i][0]), "I0"), forms[i][1],
                         "%s", forms[i][0]);
}

Test(route_readers, the_unit_is_a_nanosecond_and_the_divider_a_dot_unless_the_header_says)
{
    static const char *const headers[][2] = {{"", "2000"},
                                             {"(TIMESCALE 1.0 ns)", "2000"},
                                             {"(TIMESCALE 10ps)", "20"},
                                             {"(TIMESCALE 1 US)", "2000000"},
                                             {"(TIMESCALE 100fs)", "0"}};

    for (size_t i = 0; i < COUNT_OF(headers); i++) {
        const struct reading reading = accepted_pair(
            strobe_netlist, format("(DELAYFILE %s (CELL (CELLTYPE \"unit\") (INSTANCE u) (DELAY "
                                   "(ABSOLUTE (PORT rom.CLK (2))))))",
                                   headers[i][0]));

        cr_expect_str_eq(wire_to(reading, "u.rom", "CLK", 0),
                         format("%1$s %1$s %1$s", headers[i][1]));
        cr_expect_eq(sdf_cells_left_out(reading.sdf).count, 2);
    }
}

Test(route_readers, a_malformed_or_mismatched_sdf_is_refused_at_its_line)
{
    static const struct {
        const char *text;
        int line;
        const char *words;
    } faults[] = {
        {"", 1, "ends where (DELAYFILE"},
        {"\nmodule top;", 2, "found 'module'"},
        {"(DELAYFILE\n(TIMESCALE 5ns))", 2, "TIMESCALE"},
        {"(DELAYFILE\n(DIVIDER |))", 2, "'/' or '.'"},
        {"(DELAYFILE\n(DESIGN \"top)\n)", 2, "no closing quote"},
        {"(DELAYFILE (DESIGN \"top\"\n(CELL))", 2, "expected ')'"},
        {HEADER "/* open\n)", 2, "never ends"},
        {HEADER ")", 2, "gives no delay"},
        {IN_LUT("(IOPATH I0 O (1))") "\n(CELL", 5, "the end of the file"},
        {IN_LUT("(IOPATH I0 O (1:2))"), 3, "min:typ:max"},
        {IN_LUT("(IOPATH I0 O (1,5))"), 3, "found ',5'"},
        {IN_LUT("(IOPATH I0 O (fast))"), 3, "expected a time"},
        {IN_LUT("(IOPATH I0 O 5)"), 3, "a time in brackets"},
        {IN_LUT("(IOPATH I0 O (1000000001))"), 3, "over 1 ms"},
        {IN_LUT("(IOPAHT I0 O (1))"), 3, "found '(IOPAHT'"},
        {IN_LUT("(IOPATH I3 O (1))"), 3, "has no port 'I3'"},
        {IN_LUT("(IOPATH O I0 (1))"), 3, "no cell's output"},
        {IN_LUT("(PORT O (1))"), 3, "drives its net"},
        {IN_CELL("LUT", "lut", ""), 2, "has no cell 'lut'"},
        {IN_CELL("LUT", "u/rom", ""), 2, "a LUT here, but a ROM"},
        {IN_TOP("(INTERCONNECT u/rom/DO[1] db[5] (1))"), 3,
         "no wire joins 'u.rom/DO[1]' to 'db[5]'"},
        {IN_TOP("(INTERCONNECT u/rom/DO[2:0] db (1))"), 3, "has no port 'DO[2:0]'"},
        {IN_TOP("(INTERCONNECT clk ram/CLK (1))"), 3, "has no cell 'ram'"},
        {IN_TOP("(DEVICE (1))"), 3, "not in a cell"},
        {HEADER "(CELL (CELLTYPE \"ROM\") (INSTANCE *) (TIMINGCHECK\n(SETUP WE CLK (1)))))", 3,
         "has no port 'WE'"},
        {"(DELAYFILE (PROGRAM \"nextpnr\")\n(CELL (CELLTYPE \"LUT\") (INSTANCE *) (DELAY (ABSOLUTE "
         "(DEVICE (1)))))\n)",
         3, "ends without u.rom"},
    };

    for (size_t i = 0; i < COUNT_OF(faults); i++)
        expect_refusal(strobe_netlist, faults[i].text, format("strobe.sdf:%d", faults[i].line),
                       faults[i].words);
}

Test(route_readers, an_sdf_that_is_cut_short_anywhere_is_refused)
{
    for (size_t length = 0; strobe_sdf + length <= strrchr(strobe_sdf, ')'); length++) {
        struct reading reading = {.netlist_text = strobe_netlist,
                                  .sdf_text = copy_part(strobe_sdf, length)};

        cr_assert_not_null(attempt(read_both, &reading), "%zu bytes", length);
    }
}
