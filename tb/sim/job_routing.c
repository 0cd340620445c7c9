/* The options of a routed run, and the choice of its PCF file and package. */
#include "job/fpga_parts.h"
#include "route/pin_file.h"
#include "sim/job_support.h"

JOB_SUITE(job_routing);

static const char *part_of(const char *written)
{
    const struct routing_request *routing = &accepted(FLAGS("--route", written))->routing;

    return format("%s %s", routing->device->name, routing->package ? routing->package : "-");
}

Test(job_routing, a_part_may_be_spelt_as_on_the_chip)
{
    cr_expect_str_eq(part_of("ice40-hx1k"), "hx1k -");
    cr_expect_str_eq(part_of("ice40-hx8k-ct256"), "hx8k ct256");
    cr_expect_str_eq(part_of("iCE40UP5K-SG48"), "up5k sg48");
    cr_expect_str_eq(part_of("iCE5LP4K"), "u4k -");
    cr_expect_str_eq(part_of("lp384"), "lp384 -");
}

Test(job_routing, what_cannot_be_routed_is_refused)
{
    write_text("top.pcf", "");
    expect_refused(FLAGS("--route", "ice40-hx2k"), "--route", "ice40-hx1k");
    expect_refused(FLAGS("--route", "xc7a35t"), "--route", "lcdcosim constraints");
    expect_refused(FLAGS("--route", "ice40-up5k-tq144"), "--route", "sg48");
    expect_refused(FLAGS("--route", "hx1k", "--pcf", "tp.pcf"), "--pcf", "top.pcf");
    expect_refused(FLAGS("--pcf", "top.pcf"), "--pcf", "--route");
    expect_refused(FLAGS("--sdf", "top.v"), "--sdf", "--netlist");
    expect_refused(FLAGS("--route", "hx1k", "--netlist", "top.v"), "--netlist", "one of them");
}

Test(job_routing, a_pcf_file_gives_its_clock_rates)
{
    write_text("top.pcf", "set_frequency clk 12\n");

    const struct job *job = accepted(BENCH("route: ice40-hx1k\npcf: top.pcf\n"));

    cr_assert_eq(job->project.constraints.clocks.count, 1);
    cr_expect_eq(job->project.constraints.clocks.at[0].hz, 12000000);
}

/* For a top called `top` whose only display pin is db[1]. */
static struct pin_file pin_file_for(strings arguments)
{
    static const struct net port = {"db", "", 1, 0, NET_OUTPUT, 0};
    static const struct design design = {.top = "top"};

    return choose_pin_file(accepted(arguments),
                           &(struct harness){.design = &design, .probed = {{&port, 1}}});
}

Test(job_routing, the_pcf_file_that_places_the_display_is_taken)
{
    write_text("blink.pcf", "set_io db[0] 1\n# set_io db[1] 2\n");
    cr_expect_null(pin_file_for(FLAGS("--route", "hx1k")).path);

    write_text("stick.pcf", "set_io -nowarn db[1] 2\n");
    cr_expect_str_eq(pin_file_for(FLAGS("--route", "hx1k")).path, "stick.pcf");
    cr_expect_null(pin_file_for(FLAGS("--route", "hx1k", "--pcf", "none")).path);

    write_text("go.pcf", "set_io db[1] 3\n");
    cr_expect_null(pin_file_for(FLAGS("--route", "hx1k")).path);
    cr_expect_eq(pin_file_for(FLAGS("--route", "hx1k")).unused.count, 3);

    write_text("top.pcf", "set_io db[1] 4\n");
    cr_expect_str_eq(pin_file_for(FLAGS("--route", "hx1k")).path, "top.pcf");
}

Test(job_routing, a_pcf_file_reaches_nextpnr_clean_however_it_was_saved)
{
    write_text("top.pcf", "\xEF\xBB\xBFset_io\xC2\xA0"
                          "db[1] 4\r\n");
    cr_expect_str_eq(pin_file_for(FLAGS("--route", "hx1k")).text, "set_io db[1] 4\n");
}

Test(job_routing, a_makefile_tells_the_package)
{
    const struct job *job = accepted(FLAGS("--route", "hx1k"));
    const struct pin_file pin_file = {.path = "go.pcf", .text = ""};

    cr_expect_str_eq(packages_to_try(job, &pin_file).at[0], "tq144");
    write_text("Makefile", "PACKAGE = vq100\n");
    cr_expect_str_eq(packages_to_try(job, &pin_file).at[0], "vq100");
    cr_expect_eq(packages_to_try(accepted(FLAGS("--route", "hx1k-cb132")), &pin_file).count, 1);
}
