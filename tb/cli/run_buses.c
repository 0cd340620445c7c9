/* The steps write and read, and inverted handshakes. */
#include "cli/checks.h"

CLI_SUITE(run_buses);

#define RUN(...) LCDCOSIM("run", "bench.yaml", "--time", "100ms", __VA_ARGS__)

/* The steps begin on line 6. */
static void put_bench(const char *steps)
{
    put_file("bench.yaml", format("version: 2\nsources: [bus_slaves.v, panel.v]\n"
                                  "module: hd44780-16x2\nclock: [clk=100kHz, apb_clk=37kHz]\n"
                                  "stimulus:\n%s",
                                  steps));
}

Test(run_buses, each_slave_takes_each_write_once_in_each_engine)
{
    static const char *const engines[] = {"verilator", "icarus"};

    put_bench(
        "- write: {bus: wishbone, prefix: wb_, address: 1, data: [1, 2, 0x40]}\n"
        "- read: {name: classic, bus: wishbone, prefix: WB, address: 1, expect: 0x43}\n"
        "- write: {bus: wishbone, prefix: pipe, address: 0, data: [1, 2, 4]}\n"
        "- read: {name: pipe, bus: wishbone, prefix: i_pipe_, address: 0, expect: 7, mask: 15}\n"
        "- write: {bus: axi4-lite, address: 0, stride: 1, data: [1, 2, 0x80]}\n"
        "- read: {name: axi, bus: axi4-lite, address: 0, expect: 3, mask: 0x0B}\n"
        "- repeat: {count: 3, steps: [write: {bus: apb, address: 2, data: 5}]}\n"
        "- read: {name: apb, bus: apb, address: 2, expect: 15, mask: 31}\n"
        "- write: {bus: avalon, prefix: avs, address: 0, data: [8, 9]}\n"
        "- read: {name: fixed, bus: avalon, prefix: avs, address: 0, latency: 2, expect: 17}\n"
        "- read: {name: valid, bus: avalon, prefix: avs, address: 0, expect: 17,\n"
        "         ports: {readdatavalid: done}}\n"
        "- send: {valid: '!valid_n', ready: '!busy', data: word, words: [1, 2, 4]}\n"
        "- press: {port: '!key_n', for: 52us}\n"
        "- expect: {name: inverted, ports: {words: 7, key_clocks: 5}, within: 20us}\n");
    for (size_t i = 0; i < COUNT_OF(engines); i++)
        assert_checks(
            RUN("--sim", engines[i]),
            "classic:pass pipe:pass axi:pass apb:pass fixed:pass valid:pass inverted:pass");
}

Test(run_buses, an_error_a_silence_and_wrong_data_each_fail_and_the_steps_go_on)
{
    put_bench("- write: {name: wb, bus: wishbone, prefix: wb, address: 3, data: 1}\n"
              "- read: {name: data, bus: apb, address: 0, expect: 0x48}\n"
              "- write: {name: axi, bus: axi4-lite, address: 3, data: 1}\n"
              "- read: {name: apb, bus: apb, address: 3}\n"
              "- write: {name: silent, bus: apb, address: 0, data: 0, within: 2ms,\n"
              "          ports: {pready: never, clock: apb_clk}}\n"
              "- read: {name: after, bus: wishbone, prefix: pipe, address: 0, expect: 0}\n");

    const outcome got = RUN("--sim", "icarus");

    assert_errors(got, "expect.port");
    assert_checks(got, "wb:fail data:fail axi:fail apb:fail silent:fail after:pass");
    assert_says(got, "the write to address 0x3 got an error on wb_err_o");
    assert_says(got, "is 0, not 72 (0x48)");
    assert_says(got, "waiting on never");
}

Test(run_buses, a_doubtful_answer_fails_and_an_overlooked_port_is_named)
{
    put_bench("- write: {name: wb, bus: wishbone, prefix: wb, address: 0, data: 1,\n"
              "          ports: {err: unknown}}\n"
              "- read: {name: apb, bus: apb, address: 0, ports: {pslverr: unknown}}\n"
              "- read: {name: rresp, bus: axi4-lite, address: 0, ports: {rresp: unknown}}\n"
              "- write: {name: early, bus: axi4-lite, address: 0, data: 1,\n"
              "          ports: {bvalid: always_high}}\n");

    const outcome got = RUN("--sim", "icarus");

    assert_checks(got, "wb:fail apb:fail rresp:fail early:fail");
    assert_says(got, "got an X on unknown");
    assert_says(got, "before the slave had taken it, on always_high");
    assert_says(got, "add 'ports: {rty: wb_rty_flag}'");
}

Test(run_buses, a_mistake_is_refused_at_its_line)
{
    static const char *const mistakes[][2] = {
        {"write: {bus: wishbon, address: 0, data: 0}", "wishbone"},
        {"write: {bus: wishbone, address: 0, data: 0}", "more than one"},
        {"write: {bus: wishbone, prefix: wbs, address: 0, data: 0}", "wb_stb_i"},
        {"write: {bus: apb, address: 4, data: 0}", "2 bits of PADDR"},
        {"write: {bus: apb, address: 0, data: 256}", "9 bits"},
        {"write: {bus: apb, address: 0}", "no data"},
        {"read: {bus: apb, address: 0, ports: {clock: key_n}}", "not a clock"},
        {"read: {bus: apb, address: 0, latency: 1}", "no 'latency'"},
        {"read: {bus: apb, address: 0, expect: 0, mask: 0}", "nothing to check"},
        {"read: {bus: apb, address: 0, expect: 5, mask: 3}", "bit 2 is expected"},
        {"read: {bus: apb, address: 0, ports: {pselect: done}}", "psel"},
    };

    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        put_bench(format("- %s\n", mistakes[i][0]));
        assert_refused(RUN("--sim", "icarus"), "bench.yaml:6:", mistakes[i][1]);
    }
}
