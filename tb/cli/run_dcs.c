/* A colour TFT that answers its master. */
#include "cli/cli.h"

CLI_SUITE(run_dcs);

#define ON_ONE_DOT "--module", "dot.yaml", "--expect-screen", "colour.ppm"
#define RUN_READER "run", "tft_reader.v", "--clock", "50kHz", "--time", "100ms", "--sim", "icarus"

/* The colour is 0x8552, as five, six and five bits. */
static void put_module_and_picture(void)
{
    put_file("dot.yaml", "like: st7789-240x240\nwidth: 1\nheight: 1\n");
    put_file("colour.ppm", "P6\n1 1\n255\n\x84\xAA\x94");
}

Test(run_dcs, the_identity_reaches_a_design_on_its_data_pin)
{
    put_module_and_picture();
    assert_clean(LCDCOSIM(RUN_READER, ON_ONE_DOT, "--pin", "sdo=none"));
}

Test(run_dcs, the_identity_reaches_a_design_on_sdo_and_its_recording_agrees)
{
    put_module_and_picture();
    assert_clean(LCDCOSIM(RUN_READER, ON_ONE_DOT, "--param", "ON_SDO=1"));
    assert_clean(LCDCOSIM("check", "lcdcosim-out/pins.vcd", ON_ONE_DOT, "--out", "again"));
}
