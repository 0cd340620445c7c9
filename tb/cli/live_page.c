/* The page of `lcdcosim live`, used in Chromium by mouse, finger and keyboard. */
#include <signal.h>
#include <string.h>

#include "cli/browser.h"
#include "cli/live.h"

CLI_SUITE(live_page);

#define KEY_COUNTER "key_counter.v", ON_16X2, "--clock", "100kHz", "--sim", "icarus"
#define KEY "#controls [data-port=key]"
#define MARKUP "<img src=x onerror=alert(1)>"

static struct browser *open_page(struct live *live, int width, int height)
{
    struct browser *browser = browser_start();

    live_await(live, "server.status", "running");
    browser_set_viewport(browser, width, height);
    browser_open(browser, live->address);
    browser_wait_for_text(browser, "#verdict", "RUNNING");
    return browser;
}

static void wait_for_attribute(struct browser *browser, const char *selector, const char *name,
                               const char *value)
{
    browser_wait_until(browser, format("document.querySelector(%s).getAttribute('%s') === %s",
                                       js_string(selector), name, js_string(value)));
}

/* As a screen reader says it. */
static void wait_for_glass(struct browser *browser, const char *text)
{
    wait_for_attribute(browser, "#module", "aria-label", format("The glass: %s", text));
}

/* The design's led[0] follows its key, and led[1] is lit by sw[1] alone. */
static void wait_for_led(struct browser *browser, int bit, const char *state)
{
    wait_for_attribute(browser, format(".led[title='led[%d]']", bit), "aria-label",
                       format("led[%d]: %s", bit, state));
}

/* An expression for the red, green, blue and alpha that are drawn in the middle of a dot. The glass
 * is `across` dots wide, counting one for each gap between characters. */
static const char *drawn_dot(int x, int y, int across)
{
    return format("((canvas, pitch = canvas.width / %d) => Array.from(canvas.getContext('2d')"
                  ".getImageData(%d.5 * pitch, %d.5 * pitch, 1, 1).data))(byId('dots'))",
                  across, x, y);
}

/* `dots` is one row of a character in the top line of a 16x2 glass, with # for a dark dot. */
static void wait_for_dots(struct browser *browser, int column, int y, const char *dots)
{
    strings drawn = {0};

    for (int x = 0; x < 5; x++)
        PUSH(drawn, format("(%s[3] ? '#' : '.')", drawn_dot(6 * column + x, y, 16 * 6 - 1)));
    browser_wait_until(browser, format("%s === '%s'", joined(drawn, " + "), dots));
}

static void assert_looks_right(struct browser *browser)
{
    browser_assert_fits(browser);
    browser_assert_legible(browser);
    browser_set_dark(browser, true);
    browser_assert_legible(browser);
    browser_set_dark(browser, false);
}

static void edit_design(const char *old, const char *replacement)
{
    put_file("key_counter.v", with_edit(file_text("key_counter.v"), old, replacement));
}

static void replace_text(struct browser *browser, const char *text)
{
    browser_press_key(browser, "Control+a");
    browser_type(browser, text);
}

static void choose_kind(struct browser *browser, const char *port, const char *arrow_key)
{
    browser_tab_to(browser, format("#kinds [data-port=%s]", port));
    browser_press_key(browser, arrow_key);
}

/* Runs the command that the page has just copied. */
static outcome run_copied_command(struct browser *browser)
{
    browser_wait_for_text(browser, "#saved .copy", "Copied");

    const char *command = browser_clipboard(browser);
    const strings words = split(command, ' ');

    cr_assert_str_eq(command, browser_text(browser, "#saved .command code"));
    cr_assert(words.count == 3 && same(words.at[0], "lcdcosim"), "%s", command);
    return LCDCOSIM(words.at[1], words.at[2], "--out", "saved-out");
}

Test(live_page, by_mouse_a_design_is_played_edited_broken_and_saved_as_a_test)
{
    struct live *live = LIVE(KEY_COUNTER);
    struct browser *browser = open_page(live, WIDE_VIEWPORT);

    wait_for_glass(browser, "no text");
    browser_wait_for_text(browser, "#guesses", "lcd_rs");
    browser_assert_on_first_screen(browser, "#module");
    browser_assert_on_first_screen(browser, "#inputs");

    /* The button is down for as long as the mouse is, even once that has slid off it. */
    browser_mouse_down(browser, KEY);
    wait_for_led(browser, 0, "on");
    browser_mouse_move(browser, "h1");
    wait_for_glass(browser, "Hi 1 0 -");
    wait_for_attribute(browser, KEY, "aria-pressed", "true");
    browser_mouse_up(browser);
    wait_for_led(browser, 0, "off");

    /* The H and the i of the datasheet's font, and the cursor that blinks after the text. */
    wait_for_dots(browser, 0, 0, "#...#");
    wait_for_dots(browser, 0, 3, "#####");
    wait_for_dots(browser, 1, 0, "..#..");
    wait_for_dots(browser, 8, 0, "#####");
    wait_for_dots(browser, 8, 0, ".....");

    browser_click(browser, "#pin-name");
    browser_type(browser, MARKUP);
    browser_click(browser, "#pin");
    browser_wait_for_text(browser, "#pins", MARKUP);

    browser_click(browser, "#controls [data-port='sw[1]']");
    wait_for_led(browser, 1, "on");
    browser_click(browser, "[aria-label='Lower level']");
    browser_click(browser, "[aria-label='Lower level']");
    wait_for_glass(browser, "Hi 1 6 -");
    browser_click(browser, "#controls [data-port=rx] input");
    browser_type(browser, "<b>\\x07\\nZ");
    browser_click(browser, "#controls [data-port=rx] button");
    wait_for_glass(browser, "Hi 1 6 Z");
    browser_wait_for_text(browser, "#received", "<b>\\x07\nZ");

    /* An edit: the presses are played again, so the new text comes by itself. */
    edit_design("\"Hi \"", "\"Yo \"");
    wait_for_glass(browser, "Yo 1 6 Z");
    browser_wait_for_text(browser, "#summary", "key_counter.v changed");

    edit_design("assign tx = rx;", "assign tx = = rx; // " MARKUP);
    browser_wait_for_text(browser, "#failure", "key_counter.v:30");
    cr_assert_str_eq(browser_text(browser, "#verdict"), "ERROR");
    browser_assert_on_first_screen(browser, "#failure");
    assert_looks_right(browser);
    edit_design("= = rx", "= rx");
    browser_wait_for_text(browser, "#verdict", "RUNNING");
    cr_assert_eq(browser_count(browser, "#failure"), 0);
    wait_for_glass(browser, "Yo 1 6 Z");

    browser_click(browser, "#controls [data-port=btn_zero_n]");
    wait_for_glass(browser, "Yo 0 6 Z");
    browser_click(browser, "#pin");
    browser_wait_until(browser, "byId('pins').children.length === 2");
    browser_click(browser, "#save");
    browser_click(browser, "#saved .copy");
    assert_looks_right(browser);
    cr_assert_eq(browser_count(browser, "img"), 0);

    const outcome saved = run_copied_command(browser);

    cr_assert_eq(saved.status, 0, "%s", saved.console);
    assert_says(saved, "|Yo 0 6 Z        |");
    assert_says(saved, "check pass  " MARKUP);
    assert_says(saved, "check pass  screen 2");

    /* Without replay an edit starts afresh, and so does Reset. */
    browser_click(browser, "#replay");
    live_await(live, "server.replay", "false");
    edit_design("\"Yo \"", "\"Ok \"");
    wait_for_glass(browser, "no text");
    browser_click(browser, KEY);
    wait_for_glass(browser, "Ok 1 0 -");
    browser_click(browser, "#reset");
    wait_for_glass(browser, "no text");
    browser_wait_for_text(browser, "#recorded", "0 input changes, 0 screens");

    /* A busy browser may miss the server's last words. */
    live_stop(live, SIGINT);
    browser_wait_until(browser, "/STOPPED|NO SERVER/.test(byId('verdict').textContent)");
}

Test(live_page, by_keyboard_in_a_narrow_window_a_design_is_played_stepped_and_saved_as_a_test)
{
    struct live *live = LIVE(KEY_COUNTER);
    struct browser *browser = open_page(live, NARROW_VIEWPORT);

    browser_assert_on_first_screen(browser, "#module");
    browser_assert_on_first_screen(browser, KEY);
    cr_assert_str_eq(browser_text(browser, KEY " kbd"), "1");

    /* A key that repeats is one press. */
    browser_key_down(browser, "1");
    browser_key_down(browser, "1");
    wait_for_glass(browser, "Hi 1 0 -");
    wait_for_led(browser, 0, "on");
    browser_key_up(browser, "1");
    wait_for_led(browser, 0, "off");

    browser_tab_to(browser, KEY);
    browser_key_down(browser, " ");
    wait_for_glass(browser, "Hi 2 0 -");
    wait_for_led(browser, 0, "on");
    browser_key_up(browser, " ");
    wait_for_led(browser, 0, "off");

    /* When the window loses the focus, the key never goes up in it. */
    browser_key_down(browser, "1");
    wait_for_led(browser, 0, "on");
    browser_evaluate(browser, "dispatchEvent(new Event('blur'))");
    wait_for_led(browser, 0, "off");
    browser_key_up(browser, "1");
    browser_press_key(browser, "3");
    wait_for_led(browser, 1, "on");

    /* In a box, a key is typing and presses nothing. */
    browser_tab_to(browser, "#controls [data-port=level] input");
    replace_text(browser, "11\n");
    browser_wait_for_text(browser, "#notice", "level takes a whole number from 0 to 7");
    replace_text(browser, "0b101\n");
    wait_for_glass(browser, "Hi 3 5 -");
    browser_tab_to(browser, "#controls [data-port=rx] input");
    browser_type(browser, "p\n");
    wait_for_glass(browser, "Hi 3 5 p");

    browser_tab_to(browser, "#pause");
    browser_press_key(browser, "p");
    browser_wait_for_text(browser, "#verdict", "PAUSED");
    browser_press_key(browser, "2");
    browser_press_key(browser, "s");
    browser_wait_for_text(browser, "#transfer", "0x80");
    browser_press_key(browser, "s");
    browser_wait_for_text(browser, "#transfer", "write data 0x48 'H'");
    browser_wait_for_text(browser, "#verdict", "PAUSED");
    wait_for_glass(browser, "Hi 3 5 p");
    browser_tab_to(browser, "#speed");
    browser_press_key(browser, "ArrowDown");
    live_await(live, "state.speed", "0.1");
    browser_press_key(browser, "p");
    wait_for_glass(browser, "Hi 0 5 p");
    browser_press_key(browser, "ArrowUp");

    browser_tab_to(browser, "#pin-name");
    browser_type(browser, "dropped\n");
    browser_tab_to(browser, "#pin-name");
    browser_type(browser, "zeroed\n");
    browser_wait_for_text(browser, "#pins", "zeroed");
    browser_tab_to(browser, "[aria-label='Remove dropped']");
    browser_press_key(browser, "Enter");
    browser_wait_until(browser, "!byId('pins').textContent.includes('dropped')");
    browser_tab_to(browser, "#save");
    browser_press_key(browser, "Enter");
    browser_wait_for_text(browser, "#saved", "Saved.");
    browser_tab_to(browser, "#saved .copy");
    browser_press_key(browser, "Enter");

    const outcome saved = run_copied_command(browser);

    cr_assert_eq(saved.status, 0, "%s", saved.console);
    assert_says(saved, "|Hi 0 5 p        |");

    /* A button of the other polarity rests at 1 from power-on, so the design, which is awake
     * from the start, counts one edge. The choice outlasts a reset and a reload. */
    browser_tab_to(browser, "#change-controls");
    browser_press_key(browser, "Enter");
    choose_kind(browser, "key", "ArrowDown");
    wait_for_led(browser, 0, "on");
    wait_for_glass(browser, "Hi 1 0 -");
    browser_wait_for_text(browser, "#guesses", "key rests at 1, as chosen on the page");
    browser_wait_for_text(browser, "#recorded", "0 input changes, 0 screens");
    choose_kind(browser, "level", "ArrowDown");
    browser_tab_to(browser, "#controls [data-port=level] .toggle");
    browser_press_key(browser, " ");
    wait_for_glass(browser, "Hi 1 4 -");
    browser_tab_to(browser, "#baud");
    replace_text(browser, "4800\n");
    live_await(live, "state.baud", "4800");
    edit_design("// Shows", "// It shows");
    live_await(live, "server.changed", "key_counter.v");
    live_await(live, "server.status", "running");
    live_await(live, "state.baud", "4800");
    assert_looks_right(browser);
    browser_reload(browser);
    browser_wait_for_text(browser, "#verdict", "RUNNING");
    browser_tab_to(browser, "#reset");
    browser_press_key(browser, "Enter");
    wait_for_glass(browser, "Hi 1 0 -");
    browser_key_down(browser, "1");
    wait_for_led(browser, 0, "off");

    /* A tab that goes lets go of its buttons, and another shows that. */
    struct browser *other = browser_new_tab(browser);

    browser_open(other, live->address);
    wait_for_led(other, 0, "off");
    browser_close_tab(browser);
    wait_for_led(other, 0, "on");
    live_stop(live, SIGINT);
}

static void touch(struct browser *browser, const char *selector)
{
    const json_t *box = browser_evaluate(
        browser,
        format("document.querySelector(%s).getBoundingClientRect().toJSON()", js_string(selector)));

    browser_call(browser, "Input.dispatchTouchEvent",
                 json_pack("{ss s[{sf sf}]}", "type", "touchStart", "touchPoints", "x",
                           number_at(box, "x") + 20, "y", number_at(box, "y") + 20));
}

static void lift_finger(struct browser *browser)
{
    browser_call(browser, "Input.dispatchTouchEvent",
                 json_pack("{ss s[]}", "type", "touchEnd", "touchPoints"));
}

/* Also those that have left the page, but that a script still holds. */
static double node_count(struct browser *browser)
{
    browser_call(browser, "HeapProfiler.collectGarbage", NULL);
    return number_at(browser_call(browser, "Memory.getDOMCounters", NULL), "nodes");
}

Test(live_page, a_finding_comes_with_its_diagram_fix_and_line_and_the_page_does_not_grow)
{
    edit_design("tick == 0) {lcd_rs, lcd_db} <= word;",
                "tick == 8) {lcd_rs, lcd_db} <= word; // " MARKUP);

    struct live *live = LIVE(KEY_COUNTER);
    struct browser *browser = open_page(live, WIDE_VIEWPORT);

    cr_assert_eq(browser_count(browser, ".finding.error"), 0);
    touch(browser, KEY);
    wait_for_glass(browser, "Hi 1 0 -");
    wait_for_led(browser, 0, "on");
    lift_finger(browser);
    wait_for_led(browser, 0, "off");

    browser_wait_for_text(browser, ".finding.error", "timing.tAS");
    browser_wait_for_text(browser, ".finding.error .fix", "set lcd_rs at least 1 clock");
    browser_wait_for_text(browser, ".finding.error .source", "key_counter.v:68");
    browser_wait_for_text(browser, ".finding.error .source mark", MARKUP);
    browser_wait_for_text(browser, "#finding-counts", "1 error: timing.tAS");
    cr_assert_eq(browser_count(browser, ".finding.error .diagram"), 1);
    cr_assert_eq(browser_count(browser, "img"), 0);
    browser_assert_on_first_screen(browser, ".finding.error .fix");
    assert_looks_right(browser);
    browser_set_viewport(browser, NARROW_VIEWPORT);
    assert_looks_right(browser);

    /* Each press brings more frames, and the fault twice more: RS falls for the row's address, and
     * rises for its text. */
    double nodes = 0;

    browser_evaluate(browser, "void (document.querySelector('.finding.error .fix').isOld = true)");
    for (int presses = 2; presses <= 7; presses++) {
        browser_press_key(browser, "1");
        wait_for_glass(browser, format("Hi %d 0 -", presses));
        if (presses == 2)
            nodes = node_count(browser);
    }
    browser_wait_for_text(browser, ".finding.error h3", "13 times");
    cr_assert_leq(node_count(browser), nodes + 4);
    cr_assert(browser_holds(browser, "document.querySelector('.finding.error .fix').isOld"));

    browser_click(browser, "#save");
    browser_wait_for_text(browser, "#saved", "timing.tAS");

    live_stop(live, SIGKILL);
    browser_wait_for_text(browser, "#verdict", "NO SERVER");
    assert_looks_right(browser);
}

Test(live_page, a_colour_glass_shows_each_dot_in_its_own_colour)
{
    put_file("panel.yaml", "like: rgb-480x272\nwidth: 48\nheight: 34\n");

    struct live *live =
        LIVE("rgb_dot.v", "--module", "panel.yaml", "--clock", "250kHz", "--sim", "icarus");
    struct browser *browser = open_page(live, WIDE_VIEWPORT);

    wait_for_glass(browser, "a picture of 48 by 34 dots");
    browser_wait_until(browser, format("%s.join() === '255,0,0,255'", drawn_dot(0, 0, 48)));
    browser_wait_until(browser, format("%s.join() === '255,255,255,255'", drawn_dot(1, 0, 48)));
    browser_wait_until(browser, format("%s.join() === '255,255,255,255'", drawn_dot(47, 33, 48)));
    browser_assert_on_first_screen(browser, "#module");
    browser_set_viewport(browser, NARROW_VIEWPORT);
    browser_assert_fits(browser);
    live_stop(live, SIGINT);
}

/* By the KS0108's datasheet, bit 0 of a byte is the top dot of its page. */
Test(live_page, a_graphic_glass_shows_each_dot_in_its_place)
{
    put_file("dots.v", "module dots(input clk, key, output reg e = 0, output reg rs = 0,\n"
                       "            output cs1, cs2, output reg [7:0] db = 0);\n"
                       "    reg [8:0] tick = 0;\n"
                       "    assign {cs1, cs2} = 2'b11;\n"
                       "    always @(posedge clk) begin\n"
                       "        tick <= tick + 1;\n"
                       "        e <= tick[8] && tick[3:0] == 8;\n"
                       "        if (tick[3:0] == 0)\n"
                       "            case (tick[5:4])\n"
                       "                0: {rs, db} <= 9'h03F;\n"
                       "                1: {rs, db} <= 9'h0B9;  // page 1\n"
                       "                2: {rs, db} <= 9'h042;  // column 2\n"
                       "                3: {rs, db} <= key ? 9'h102 : 9'h101;\n"
                       "            endcase\n"
                       "    end\n"
                       "endmodule\n");

    struct live *live =
        LIVE("dots.v", "--module", "ks0108-128x64", "--clock", "50kHz", "--sim", "icarus");
    struct browser *browser = open_page(live, WIDE_VIEWPORT);
    const char *top = drawn_dot(2, 8, 128), *below = drawn_dot(2, 9, 128);

    wait_for_glass(browser, "a picture of 128 by 64 dots");
    browser_wait_until(browser, format("%s[3] && !%s[3] && !%s[3] && %s[3] > 0", top, below,
                                       drawn_dot(3, 8, 128), drawn_dot(66, 8, 128)));
    browser_mouse_down(browser, KEY);
    browser_wait_until(browser, format("!%s[3] && %s[3] > 0", top, below));
    browser_mouse_up(browser);
    browser_assert_on_first_screen(browser, "#module");
    browser_set_viewport(browser, NARROW_VIEWPORT);
    browser_assert_fits(browser);
    live_stop(live, SIGINT);
}
