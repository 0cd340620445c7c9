/* report.html, from a session that is driven by hand. */
#include <stdlib.h>

#include "base/random.h"
#include "base/units.h"
#include "image/screen.h"
#include "report/html/history.h"
#include "report/html/html.h"
#include "session/reporting.h"
#include "sim/report_rig.h"

TestSuite(report_html, .fini = desk_clear);

static struct job job;
static struct session *session;
static lcd_ps now;

static void drive(lcd_ps delay, lcd_pins pins)
{
    session_step(session, now += delay, pins);
}

static void set(lcd_ps delay, uint32_t level)
{
    drive(delay, pins_at_lines(&job.config, level, level & RW ? ~(uint32_t)DB : UINT32_MAX));
}

static void strobe(lcd_ps delay, uint32_t level, lcd_ps width)
{
    set(delay, level);
    set(100 * LCD_NS, level | E);
    set(width, level);
}

static void send(uint32_t rs, const char *bytes)
{
    for (; *bytes; bytes++)
        strobe(5 * LCD_MS, rs | (uint8_t)*bytes, 500 * LCD_NS);
}

static int enable_pin(void)
{
    return lcd_port_find(module_named(NULL, "hd44780-16x2"), NULL, "e")->first;
}

static void open_on(const char *module)
{
    job.waves = WAVES_NONE;
    job.max_lag = LCD_NEVER;
    job.config.size = sizeof job.config;
    job.config.module = module_named(NULL, module);
    job.config.powered_for = LCD_S;
    session = session_open_reported(&job, &job.config, desk_path(NULL));
    session->result.design_name = "demo";
    session->result.engine = "Verilator";
    set(0, 0);
}

static void start_text(void)
{
    open_on("hd44780-16x2");
    send(0, "\x30\x30\x30\x38\x08\x01\x06\x0C");
}

static const char *page(void)
{
    session_finish(session, now + 5 * LCD_MS, "settled");
    edge_log_close(session->history->edges, session->result.end);
    write_html(&session->result, desk_path("report.html"));
    return desk_file("report.html");
}

static size_t count_of(const char *text, const char *part)
{
    size_t count = 0;

    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static bool has_edge_at(pin_segments segments, lcd_ps time)
{
    EACH (segment, segments)
        if (segment->time == time)
            return true;
    return false;
}

Test(report_html, a_pass_has_a_frame_for_each_character_and_loads_nothing)
{
    start_text();
    send(RS, "Hello");

    const char *html = page();

    assert_has(html, "id='verdict'>PASS<");
    cr_assert_eq(count_of(html, "<i title="), 1 + 5);
    assert_has(html, "<b>PWEH</b>");
    assert_has(html, "+270 ns");
    assert_has(html, "rise and fall times");
    assert_lacks(html, "id='findings'");
    assert_lacks(html, "id='left-out'");
    assert_lacks(html, "http");
    assert_lacks(html, "src=");
}

Test(report_html, a_20_ns_fault_is_drawn_wide_enough_to_see)
{
    job.config.pin_names[enable_pin()] = "my_strobe";
    start_text();
    strobe(5 * LCD_MS, RS | 'H', 210 * LCD_NS);
    send(RS, "i");

    const char *html = page();

    assert_has(html, "id='verdict'>FAIL<");
    assert_has(html, ">my_strobe<");
    assert_has(html, ">0x48<");
    assert_has(html, ">limit 230 ns<");
    assert_has(html, ">measured 210 ns, 20 ns under<");
    cr_assert_geq(atof(strstr(strstr(html, "class='fault'"), "width='") + strlen("width='")), 15);
}

/* The page of a short strobe, whose finding names these lines of a file of 20. */
static const char *page_naming(const int *lines, size_t count)
{
    struct buffer text = {0};

    for (int line = 1; line <= 20; line++)
        append_format(&text, "e <= %d;%s\n", line,
                      line == 5 ? " // <script>alert(1)</script>" : "");
    write_text(desk_path("<b>.v"), text_of(&text));
    start_text();
    strobe(5 * LCD_MS, RS | 'H', 210 * LCD_NS);
    send(RS, "i");
    for (size_t i = 0; i < count; i++)
        result_add_source(&session->result, session_finding(session, "timing.PWEH"),
                          (struct source_line){"e", desk_path("<b>.v"), lines[i]});
    return page();
}

Test(report_html, a_source_line_is_marked_among_its_neighbours_and_stays_text)
{
    const char *html = page_naming((int[]){5}, 1);

    assert_has(html, "&#60;b&#62;.v:5</b> sets e");
    assert_has(html, "<pre><span><i>3</i>e &#60;= 3;</span>");
    assert_has(html,
               "<mark><i>5</i>e &#60;= 5; // &#60;script&#62;alert(1)&#60;/script&#62;</mark>");
    assert_has(html, "<span><i>7</i>e &#60;= 7;</span></pre>");
    assert_lacks(html, "<script>alert");
}

Test(report_html, near_source_lines_share_a_listing_and_a_missing_one_has_none)
{
    const char *html = page_naming((int[]){9, 20, 1, 4, 99}, 5);

    cr_assert_eq(count_of(html, "<figure class='source'>"), 3);
    cr_assert_eq(count_of(html, "<pre><span><i>") + count_of(html, "<pre><mark><i>"), 2);
    cr_assert_eq(count_of(html, "<mark><i>"), 4);
    for (int line = 1; line <= 20; line++)
        cr_assert_eq(count_of(html, format("<i>%d</i>e", line)), line <= 11 || line >= 18);
    assert_has(html, ".v:99</b> sets e");
}

/* The low data lines float, and the high ones are unknown. */
static void set_damaged(lcd_ps delay, uint32_t level)
{
    lcd_pins pins = pins_at_lines(&job.config, level, ~UINT32_C(0x0F));

    pins.unknown = pins_of_lines(&job.config, 0xF0);
    drive(delay, pins);
}

Test(report_html, unknown_and_floating_data_are_shown)
{
    start_text();
    set_damaged(5 * LCD_MS, RS);
    set_damaged(LCD_US, RS | E);
    set_damaged(LCD_US, RS);
    assert_has(page(), ">XZ<");
}

Test(report_html, both_ends_of_an_interval_are_kept_however_many_edges_lie_between)
{
    start_text();
    send(0, "\x01");

    const lcd_ps cleared = now;

    for (uint32_t i = 0; i < 20000; i++)
        set(20 * LCD_NS, i % 2);
    strobe(LCD_US, RS | 'A', 500 * LCD_NS);
    for (uint32_t i = 0; i < 20000; i++)
        set(LCD_US, i % 2);

    const char *html = page();
    const lcd_finding *finding = lcd_finding_at(session->checker, 0);
    const pin_segments segments = edge_log_window(session->history->edges, finding);

    cr_assert_str_eq(finding->rule->id, "busy.write");
    cr_assert(has_edge_at(segments, cleared) && has_edge_at(segments, cleared - 500 * LCD_NS));
    cr_assert(has_edge_at(segments, finding->to));
    assert_has(html, "class='unkept'");
    assert_has(html, "class='break'");
}

Test(report_html, a_long_run_keeps_the_first_and_last_transfers_and_those_near_a_finding)
{
    start_text();
    for (int i = 9; i <= 20000; i++)
        strobe(100 * LCD_US, RS | (uint32_t)('A' + i % 23), (i == 9000 ? 200 : 500) * LCD_NS);

    const char *html = page();

    assert_has(html, "<tr><td>1<td>");
    assert_has(html, "<tr><td>8995<td>");
    assert_has(html, "<tr class='warning'><td>9000<td>");
    assert_has(html, "<tr><td>20000<td>");
    assert_lacks(html, "<td>5000<td>");
    assert_has(html, " of 20000. transfers.txt has them all.");
    assert_has(html, "<li>Frames: ");
    for (size_t i = 2; i < session->history->frames.count; i++)
        cr_assert_gt(session->history->frames.frames[i].time,
                     session->history->frames.frames[i - 1].time);
    cr_assert_gt(session->history->frames.frames[session->history->frames.count - 1].time,
                 now / 10 * 9);
}

/* Each write changes the glass, and only the one after a pause ends a screen that stood. */
static void write_with_pauses(int count, int every)
{
    for (int i = 0; i < count; i++) {
        strobe(i % every == 1 ? 10 * LCD_MS + (i == 1) * LCD_S : 100 * LCD_US, 0x80, 500 * LCD_NS);
        strobe(100 * LCD_US, RS | (uint32_t)('A' + i % 23), 500 * LCD_NS);
    }
}

static struct history_frame the_one_that_stood_a_second(void)
{
    EACH (frame, session->history->frames.standing)
        if (frame->end != LCD_NEVER && frame->end - frame->time > LCD_S)
            return *frame;
    cr_assert_fail("it was not kept");
    return (struct history_frame){0};
}

Test(report_html, the_slider_has_a_screen_that_stood_among_many_that_did_not)
{
    start_text();
    write_with_pauses(1000, 1000);
    assert_has(page(), format("<i title='%s'>", time_text(the_one_that_stood_a_second().time)));
}

Test(report_html, of_too_many_screens_that_stood_the_briefest_are_left_out)
{
    start_text();
    write_with_pauses(600, 2);
    the_one_that_stood_a_second();
    cr_assert_eq(session->history->frames.standing.count, 250);
    assert_has(page(), "of those that stood, the briefest ");
}

Test(report_html, polling_is_one_row)
{
    start_text();
    for (int i = 0; i < 5000; i++)
        strobe(i ? LCD_US : LCD_MS, RW, 500 * LCD_NS);
    assert_has(page(), " (5000 times)");
}

Test(report_html, noise_on_any_module_stays_under_2_mb)
{
    const lcd_module *module;
    uint64_t seed = 1;

    for (size_t i = 0; lcd_builtin_at(i); i++) {
        module = module_named(NULL, lcd_builtin_at(i)->name);
        now = 0;
        job.expected_screen = screen_blank(module);
        for (int dot = 0; dot < module->width * module->height; dot++)
            if (module->is_colour)
                job.expected_screen.rgb[dot] = next_random(&seed) & WHITE;
            else
                job.expected_screen.dots[dot] = dot % 2;
        open_on(module->name);
        for (int step = 0; step < 30000; step++) {
            const uint64_t noise = next_random(&seed);

            set(1 + (lcd_ps)(noise >> (34 + noise % 16)), (uint32_t)noise >> 4 | RST);
        }
        for (int remark = 0; remark < 100; remark++)
            PUSH(session->result.remarks, memset(pool_alloc(30001), '<', 30000));

        const char *html = page();

        cr_assert_lt(strlen(html), 2000000, "%s", module->name);
        assert_has(html, "class='diagram'");
        cr_assert(!strstr(html, "nan'") && !strstr(html, "inf'"));
    }
}

Test(report_html, names_and_screen_text_stay_text)
{
    job.config.pin_names[enable_pin()] = "</script>\"'\xFF";
    PUSH(job.expected_text, "<b>             ");
    start_text();
    session->result.design_name = HOSTILE;
    PUSH(session->result.guesses, (struct guess){"top", HOSTILE, {0}});
    send(RS, "</script><!--");
    strobe(5 * LCD_MS, RS | 0xFF, 100 * LCD_NS);

    const char *html = page();

    cr_assert_eq(count_of(html, "</script>"), 1);
    assert_has(html, "“&#60;/script&#62;&#60;!--");
    assert_has(html, ">&#60;/script&#62;\"'\uFFFD</text>");
    assert_lacks(html, "<!--");
    cr_assert(!strpbrk(html, "\xFF\x1B"));
}
