/* Pins guessed from the names that real designs give them. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "base/refuse.h"
#include "base/text.h"
#include "infer/wiring.h"
#include "job/lookup.h"

TestSuite(wiring_names, .fini = pool_release);

struct pin_guess {
    const char *module, *outputs, *pins;
};

/* Outputs are parted by spaces: "name" or "name:7:4". */
static void guess_pins(void *context)
{
    struct pin_guess *guess = context;
    const strings outputs = split(guess->outputs, ' ');
    const struct job job = {.config = LCD_CONFIG(.module = module_named(NULL, guess->module))};
    guess_list guesses = {0};
    nets ports = {0};

    EACH (output, outputs) {
        const strings parts = split(*output, ':');
        const int left = parts.count > 1 ? (int)strtol(parts.at[1], NULL, 10) : 0;
        const int right = parts.count > 1 ? (int)strtol(parts.at[2], NULL, 10) : 0;

        PUSH(ports, (struct net){parts.at[0], "", left, right, NET_OUTPUT, ports.count});
    }
    wire_up(&job, ports, "top", &guesses);
    guess->pins = guesses.at[0].text;
}

static const char *pins_of(const char *module, const char *outputs)
{
    struct pin_guess guess = {module, outputs, NULL};
    const struct error *refusal = attempt(guess_pins, &guess);

    return refusal ? error_text(refusal) : guess.pins;
}

Test(wiring_names, usual_spellings_are_understood)
{
    static const struct pin_guess known[] = {
        {"hd44780-16x2", "LCD_E LCD_RS LCD_RW LCD_DB:7:4 LCD_ON",
         "e=LCD_E rw=LCD_RW rs=LCD_RS db=LCD_DB"},
        {"hd44780-16x2", "enable_out register_select_out read_write_out data_bus:7:0",
         "e=enable_out rw=read_write_out rs=register_select_out db=data_bus"},
        {"hd44780-16x2", "oLCD_EN oLCD_RS oLCD_D:7:0 led:7:0", "e=oLCD_EN rs=oLCD_RS db=oLCD_D"},
        {"hd44780-16x2", "lcd1602_en lcdrs q_out:3:0", "e=lcd1602_en rs=lcdrs db=q_out"},
        {"rgb-480x272",
         "LCD_CLK LCD_HYNC LCD_SYNC LCD_DEN LCD_R:4:0 LCD_G:5:0 LCD_B:4:0 LED_R LED_B",
         "pclk=LCD_CLK de=LCD_DEN hsync=LCD_HYNC vsync=LCD_SYNC r=LCD_R g=LCD_G b=LCD_B"},
        {"rgb-480x272", "tft_dclk tft_en rgb_565:15:0 lcd_disp tft_bl",
         "pclk=tft_dclk de=tft_en r=rgb_565[15:11] g=rgb_565[10:5] b=rgb_565[4:0] disp=lcd_disp "
         "bl=tft_bl"},
        {"rgb-800x480", "VGA_CLK VGA_BLANK_N VGA_SYNC_N VGA_VS VGA_R:9:0 VGA_G:9:0 VGA_B:9:0",
         "pclk=VGA_CLK de=VGA_BLANK_N vsync=VGA_VS r=VGA_R[9:2] g=VGA_G[9:2] b=VGA_B[9:2]"},
        {"rgb-800x480", "MTL_DCLK MTL_HSD R6 R7 G7 MTL_B:7:0",
         "pclk=MTL_DCLK hsync=MTL_HSD r=R7,R6 g=G7 b=MTL_B"},
        {"rgb-800x480", "pclk de lcd_data:17:0",
         "pclk=pclk de=de r=lcd_data[17:12] g=lcd_data[11:6] b=lcd_data[5:0]"},
        {"hd44780-16x2", "en rs io:7:0", "e=en rs=rs db=io"},
        {"hd44780-16x2", "en e lcd_e rs din:7:0 dat:7:0", "e=lcd_e rs=rs db=dat"},
        {"hd44780-16x2", "e rs lcd_4 lcd_5 lcd_6 lcd_7", "e=e rs=rs db=lcd_7,lcd_6,lcd_5,lcd_4"},
        {"hd44780-16x2", "e rs D0 D1 D2 D3 D4 D5 D6 D7", "e=e rs=rs db=D7,D6,D5,D4,D3,D2,D1,D0"},
        {"hd44780-16x2", "e rs SF_D11 SF_D10 SF_D9 SF_D8",
         "e=e rs=rs db=SF_D11,SF_D10,SF_D9,SF_D8"},
        {"hd44780-16x2", "sc1602_enable sc1602_rs text_lcd_rw sc1602_data:3:0",
         "e=sc1602_enable rw=text_lcd_rw rs=sc1602_rs db=sc1602_data"},
        {"hd44780-16x2", "e data_high_cmd_low rd_high_wr_low db:7:0",
         "e=e rw=rd_high_wr_low rs=data_high_cmd_low db=db"},
        {"hd44780-16x2", "habilita registro lectura_escritura datos:7:0",
         "e=habilita rw=lectura_escritura rs=registro db=datos"},
        {"hd44780-16x2", "oen ors tlcd_shuju:7:0", "e=oen rs=ors db=tlcd_shuju"},
        {"hd44780-16x2", "outENLED0 outENLCD0 outrslcd0 outwordLED0:7:0 outwordLCD0:7:0",
         "e=outENLCD0 rs=outrslcd0 db=outwordLCD0"},
        {"hd44780-16x2", "enlcd rslcd textlcd_data:7:0 data:7:0",
         "e=enlcd rs=rslcd db=textlcd_data"},
        {"hd44780-40x4", "e1 e2 rs db:7:0", "e=e1 e2=e2 rs=rs db=db"},
        {"g1216", "e di db:7:0 cs1_n cs2_n lcd_rstn",
         "e=e rs=di db=db cs1=cs1_n cs2=cs2_n rst=lcd_rstn"},
        {"g1216", "e D/I db:7:0 cs0 cs1 reset", "e=e rs=D/I db=db cs1=cs0 cs2=cs1 rst=reset"},
        {"ks0108-192x64", "e rs db:7:0 lcd_cs:2:0",
         "e=e rs=rs db=db cs1=lcd_cs[0] cs2=lcd_cs[1] cs3=lcd_cs[2]"},
        {"ssd1306-128x64", "D0 D1 DC RES CS", "cs=CS sd=D1 sclk=D0 dc=DC rst=RES"},
        {"ssd1331-96x64", "oled_d1 oled_d0 oled_dc clk_out", "sd=oled_d1 sclk=oled_d0 dc=oled_dc"},
        {"g1213", "e rs db:7:0 cs1", "e=e rs=rs db=db cs=cs1"},
    };

    for (size_t i = 0; i < COUNT_OF(known); i++) {
        const strings wanted = split(known[i].pins, ' ');
        const char *got = pins_of(known[i].module, known[i].outputs);

        cr_expect_eq(split(got, ' ').count, wanted.count, "%s gave %s", known[i].outputs, got);
        EACH (pin, wanted)
            cr_expect(is_one_of(*pin, got), "%s gave %s", known[i].outputs, got);
    }
}

Test(wiring_names, what_cannot_be_told_is_refused)
{
    cr_assert(strstr(pins_of("hd44780-16x2", "e en rs db:7:0"), "equally well"));
    cr_assert(strstr(pins_of("hd44780-16x2", "e rs db:15:0"), "--pin db="));
    cr_assert(strstr(pins_of("hd44780-16x2", "e rs d0 d1 d2 d3 d4 d5 d6"), "--pin db="));
    cr_assert(strstr(pins_of("ssd1306-128x64", "dc d0 d1 d2 d3"), "--pin sd="));
    cr_assert(strstr(pins_of("g1216", "e rs db:3:0 cs1 cs2"), "--pin db="));
    cr_assert(strstr(pins_of("g1216", "e rs db:7:0 cs1"), "--pin cs2="));
}

Test(wiring_names, a_colour_tfts_spellings_are_understood)
{
    static const struct pin_guess known[] = {
        {"st7789-135x240", "lcd_resetn lcd_clk lcd_cs lcd_rs lcd_data ser_tx",
         "cs=lcd_cs dc=lcd_rs sclk=lcd_clk sd=lcd_data rst=lcd_resetn"},
        {"st7735-128x160", "oled_csn oled_clk oled_mosi oled_dc oled_resn",
         "cs=oled_csn dc=oled_dc sclk=oled_clk sd=oled_mosi rst=oled_resn"},
        {"ili9341-240x320", "tft_csx tft_dcx tft_scl tft_sda tft_resx tft_bl_ctr",
         "cs=tft_csx dc=tft_dcx sclk=tft_scl sd=tft_sda rst=tft_resx bl=tft_bl_ctr"},
        {"ili9341-240x320", "spi_cs_n spi_cd spi_sck spi_sdi st7789_RES",
         "cs=spi_cs_n dc=spi_cd sclk=spi_sck sd=spi_sdi rst=st7789_RES"}};

    for (const struct pin_guess *each = known; each < known + COUNT_OF(known); each++)
        cr_expect_str_eq(pins_of(each->module, each->outputs), each->pins);
}

Test(wiring_names, the_8080_bus_has_the_datasheets_names_and_its_byte_is_lines_0_to_7)
{
    static const char *const names[] = {"lcd_wrx", "lcd_rdx", "lcd_dcx"};
    struct job job = {
        .config = LCD_CONFIG(.module = module_named(NULL, "ili9341-240x320"), .bus = "8080")};
    const lcd_port *db = lcd_port_find(job.config.module, "8080", "db");
    guess_list guesses = {0};
    nets ports = {0};

    for (size_t i = 0; i < COUNT_OF(names); i++)
        PUSH(ports, (struct net){names[i], "", 0, 0, NET_OUTPUT, ports.count});
    PUSH(ports, (struct net){"gpio", "", 7, 0, NET_OUTPUT, ports.count});
    for (int line = 0; line < 8; line++)
        PUSH(job.pins, (struct assignment){format("db%d", line), format("gpio[%d]", line), NULL});

    const struct wiring wiring = wire_up(&job, ports, "top", &guesses);
    cr_assert_str_eq(guesses.at[0].text, "wr=lcd_wrx rd=lcd_rdx dc=lcd_dcx");
    cr_assert_str_eq(port_wiring_text(&wiring, db), "gpio");
    cr_assert_eq(wiring.pins[db->first].use, PIN_ABSENT);
}
