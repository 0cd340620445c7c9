/* report.html, from a session that is driven by hand. */
#include <stdlib.h>

#include "base/random.h"
#include "base/units.h"
#include "image/screen.h"
#include "report/html/dot_frames.h"
#include "report/html/finding.h"
#include "report/html/history.h"
#include "report/html/html.h"
#include "report/html/marks.h"
#include "report/html/suite_note.h"
#include "session/reporting.h"
#include "sim/report_support.h"

TestSuite(report_html, .fini = remove_scratch);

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
    session = session_open_reported(&job, &job.config, scratch_path(NULL));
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
    write_html(&session->result, scratch_path("report.html"));
    return scratch_text("report.html");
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
    assert_lacks(html, "http:");
    assert_lacks(html, "https:");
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
        append_format(&text, "    e <= %d;%s\n", line,
                      line == 5 ? " // <script>alert(1)</script>" : "");
    write_text(scratch_path("<b>.v"), text_of(&text));
    start_text();
    strobe(5 * LCD_MS, RS | 'H', 210 * LCD_NS);
    send(RS, "i");
    for (size_t i = 0; i < count; i++)
        result_add_source(&session->result, session_finding(session, "timing.PWEH"),
                          (struct source_line){"e", scratch_path("<b>.v"), lines[i]});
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
    for (int i = 9; i <= 50000; i++)
        strobe(100 * LCD_US, RS | (uint32_t)('A' + i % 23), (i == 39000 ? 200 : 500) * LCD_NS);

    const char *html = page();

    assert_has(html, "<tr><td>1<td>");
    assert_has(html, "<tr><td>38995<td>");
    assert_has(html, "<tr class='warning'><td>39000<td>");
    assert_has(html, "<tr><td>50000<td>");
    assert_has(html, "<td>15000<td>");
    assert_lacks(html, "<td>35000<td>");
    assert_has(html, " data transfers. transfers.txt has them all.");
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
    assert_has(page(), format("<i title='%s'>", instant_text(the_one_that_stood_a_second().time)));
}

Test(report_html, of_too_many_screens_that_stood_the_briefest_are_left_out)
{
    start_text();
    write_with_pauses(1200, 2);
    the_one_that_stood_a_second();
    cr_assert_eq(session->history->frames.standing.count, 500);
    assert_has(page(), "of those that stood, the briefest ");
}

static size_t frames_in(const char *html)
{
    return count_of(html, "<i title=");
}

/* A KS0108 takes 0x3F for "display on", 0xB8 for a page and 0x40 for a column. */
Test(report_html, the_slider_of_a_graphic_module_has_each_of_hundreds_of_screens)
{
    open_on("ks0108-128x64");
    set(LCD_MS, RST);
    send(RST | CS1, "\x3F\xB8\x40");
    for (uint32_t screen = 0; screen < 300; screen++)
        for (int column = 0; column < 4; column++) {
            set(column ? 100 * LCD_US : 80 * LCD_MS, RST | CS1 | RS | (1 + screen % 255));
            strobe(LCD_US, RST | CS1 | RS | (1 + screen % 255), 500 * LCD_NS);
        }

    const char *html = page();

    cr_assert_geq(frames_in(html), 300);
    cr_assert_geq(session->history->frames.standing.count, 299);
    assert_lacks(html, "the briefest");
}

/* Addresses from 0x20 lie beyond the sixteen columns. */
Test(report_html, a_screen_stands_although_the_ram_out_of_sight_never_does)
{
    start_text();
    for (uint32_t screen = 0; screen < 20; screen++) {
        strobe(100 * LCD_US, 0x80, 500 * LCD_NS);
        strobe(100 * LCD_US, RS | ('A' + screen), 500 * LCD_NS);
        for (uint32_t i = 0; i < 400; i++) {
            strobe(100 * LCD_US, 0x80 | 0x20, 500 * LCD_NS);
            strobe(100 * LCD_US, RS | ('a' + i % 2), 500 * LCD_NS);
        }
    }
    cr_assert_eq(frames_in(page()), 1 + 20);
    cr_assert_geq(session->history->frames.standing.count, 20);
}

Test(report_html, a_screen_that_comes_back_after_passing_ones_is_on_the_slider_again)
{
    start_text();
    send(RS, "A");
    now += LCD_S;
    send(0, "\x80");
    send(RS, "B");
    send(0, "\x80");
    send(RS, "A");
    now += LCD_S;

    const lcd_ps returned = session->history->frames.last_change;

    send(RS, "C");
    assert_has(page(), format("<i title='%s'>", instant_text(returned)));
}

/* Each takes 2.7 kB, so no more than 160 fit. */
Test(report_html, screens_of_noise_keep_to_their_share_and_the_longest_stays)
{
    struct buffer markup = {0};
    strings left_out = {0};
    uint64_t seed = 1;

    open_on("ks0108-128x64");

    struct frame_history *history = &session->history->frames;

    for (int i = 0; i < 400; i++) {
        const struct picture glass = screen_blank(history->module);
        const lcd_ps start = now += 20 * LCD_MS;

        for (size_t dot = 0; dot < picture_dot_count(glass); dot++)
            glass.dots[dot] = next_random(&seed) % 3;
        now += i == 199 ? LCD_S : 0;
        PUSH(history->standing,
             (struct history_frame){.time = start, .glass = glass, .end = now + 20 * LCD_MS});
    }
    history->last_change = now + LCD_S;
    add_dot_frames(&markup, history, screen_blank(history->module), &left_out);
    cr_assert(markup.length > 300000 && markup.length < 441000, "%zu", markup.length);
    assert_has(text_of(&markup), "<i title='4 s'>");
    assert_has(left_out.at[0], format("the briefest %zu are", 2 + 400 - frames_in(markup.bytes)));
}

static void poll_status(void)
{
    strobe(100 * LCD_US, RW, 500 * LCD_NS);
}

Test(report_html, status_reads_are_left_out_first_and_then_data_but_no_command)
{
    start_text();
    for (int i = 0; i < 30000; i++) {
        poll_status();
        strobe(100 * LCD_US, i % 10 ? RS | 'A' : 0x80, 500 * LCD_NS);
    }

    const char *html = page();

    cr_assert(strlen(html) > 1500000 && strlen(html) < 2000000, "%zu", strlen(html));
    cr_assert_eq(count_of(html, "<td>write command"), 8 + 3000);
    cr_assert_lt(count_of(html, "<td>read status"), 300);
    assert_has(html, format("not searched: %zu data transfers, %zu status reads.",
                            27000 - count_of(html, "<td>write data"),
                            30000 - count_of(html, "<td>read status")));
}

Test(report_html, a_rare_command_is_kept_among_too_many_others)
{
    start_text();
    for (int i = 0; i < 60000; i++)
        strobe(100 * LCD_US, i == 45000 ? 0x0F : 0x80, 500 * LCD_NS);

    const char *html = page();

    assert_has(html, "<td>write command 0x0F");
    assert_has(html, format("not searched: %zu commands.",
                            8 + 60000 - count_of(html, "<td>write command")));
}

Test(report_html, times_past_a_second_tell_transfers_apart)
{
    start_text();
    now = 2 * LCD_S;
    strobe(0, RS | 'a', 500 * LCD_NS);
    strobe(40 * LCD_US, RS | 'b', 200 * LCD_NS);

    const char *html = page();

    assert_has(html, "<td>2.000000100 s<td>write data 0x61");
    assert_has(html, "<td>2.000040700 s<td>write data 0x62");
    assert_has(html, "timing.PWEH <small>at 2.000041 s<");
}

static const char *markup_of(const char *rule)
{
    cr_assert(session_finding(session, rule), "no %s", rule);
    return finding_html(&session->result, session_finding(session, rule));
}

Test(report_html, a_finding_with_no_edges_to_show_has_no_diagram)
{
    start_text();
    lcd_add_finding(session->checker, "design.runt", now, "a runt", NULL, NULL);
    lcd_add_finding(session->checker, "ram.mismatch", now + LCD_MS, "too late", NULL, NULL);
    assert_lacks(page(), "The diagram of");
    assert_lacks(markup_of("display.blank"), "<svg");
    assert_lacks(markup_of("design.runt"), "<svg");
    assert_lacks(markup_of("ram.mismatch"), "<svg");
}

Test(report_html, a_fault_that_shows_at_the_end_has_the_diagram_of_the_transfer_that_made_it)
{
    start_text();
    send(RS, "Hi");
    send(0, "\x08");
    send(RS, "there");
    page();
    assert_has(markup_of("display.off"), ">0x08<");
    assert_has(markup_of("display.off"), ">its cause at 55.00");
}

Test(report_html, a_silent_bus_has_its_levels_in_words)
{
    job.config.pin_names[enable_pin()] = "my_strobe";
    open_on("hd44780-16x2");
    set(LCD_MS, E | 0x38);
    page();
    assert_has(markup_of("run.no_transfers"), "E <small>my_strobe</small> <b>1</b>");
    assert_has(markup_of("run.no_transfers"), "<b>0x38</b>");
}

Test(report_html, a_bus_that_never_moved_has_no_diagram)
{
    open_on("hd44780-16x2");
    page();
    assert_has(markup_of("run.no_transfers"), "class='levels'");
    assert_lacks(markup_of("run.no_transfers"), "<svg");
}

Test(report_html, a_finding_can_be_drawn_while_the_run_goes_on)
{
    start_text();
    strobe(5 * LCD_MS, RS | 'H', 210 * LCD_NS);
    send(RS, "i");
    session->result.end = now;
    assert_has(markup_of("timing.PWEH"), ">measured 210 ns, 20 ns under<");
    assert_has(markup_of("timing.PWEH"), ">0x48<");
    assert_has(markup_of("timing.PWEH"), "<b>Fix:</b>");
}

Test(report_html, wrong_dots_share_a_ring_only_if_they_are_close_or_too_many)
{
    const lcd_module *module = module_named(NULL, "ks0108-128x64");
    const struct picture expected = screen_blank(module), actual = screen_blank(module);

    *picture_dot(actual, 3, 1) = *picture_dot(actual, 5, 2) = LCD_DOT_DARK;
    *picture_dot(actual, 127, 63) = LCD_DOT_DARK;

    struct marks marks = marks_of(expected, actual, 0);

    cr_assert_eq(marks.ring_count, 2);
    cr_assert_arr_eq(marks.rings, ((lcd_region[]){{3, 1, 3, 2}, {127, 63, 1, 1}}),
                     2 * sizeof(lcd_region));
    cr_assert_str_eq(marks_text(&marks), "3 dots, the first at x 3, y 1");
    for (int dot = 0; dot < 32; dot++)
        *picture_dot(actual, dot % 8 * 16, dot / 8 * 16) = LCD_DOT_DARK;
    marks = marks_of(expected, actual, 0);
    for (int dot = 0; dot < 32; dot++) {
        const int x = dot % 8 * 16, y = dot / 8 * 16;
        bool is_ringed = false;

        for (const lcd_region *ring = marks.rings; ring < marks.rings + marks.ring_count; ring++)
            is_ringed |= x >= ring->x && x < ring->x + ring->width && y >= ring->y &&
                         y < ring->y + ring->height;
        cr_assert(is_ringed, "x %d, y %d", x, y);
    }
}

Test(report_html, a_run_that_was_cut_short_or_a_proof_that_is_open_is_undecided)
{
    start_text();
    send(RS, "Hi");
    session->result.proof.verdict = "undecided";
    assert_has(page(), "id='verdict'>UNDECIDED<");
    session->result.proof.verdict = NULL;
    session->result.is_cut_short = true;
    write_html(&session->result, scratch_path("report.html"));
    assert_has(scratch_text("report.html"), "id='verdict'>UNDECIDED<");
}

Test(report_html, a_proof_shows_only_the_waived_findings_that_it_owns_up_to)
{
    job.config.waivers = (const char *[]){"timing.PWEH", "busy.write"};
    job.config.waiver_count = 2;
    start_text();
    strobe(5 * LCD_MS, RS | 'H', 210 * LCD_NS);
    strobe(2 * LCD_US, RS | 'i', 500 * LCD_NS);
    session->result.proof.verdict = "pass";
    PUSH(session->result.proof.unjudged, session_finding(session, "busy.write"));
    PUSH(session->result.proof.answers,
         (struct limit_answer){"tAS", "proved", NULL, 40 * LCD_NS, 2});

    const char *html = page();

    assert_has(html, "id='verdict'>PROVED<");
    assert_has(html, "<b>tAS</b> at least 40 ns, 2 clocks");
    assert_has(html, "seen, not judged</span> busy.write");
    cr_assert(session_finding(session, "timing.PWEH"));
    assert_lacks(html, "timing.PWEH");
}

Test(report_html, a_suites_note_overrules_a_pass_stays_text_and_replaces_an_earlier_one)
{
    struct suite_note note = {"../old.html", HOSTILE,           false,
                              "FAIL",        "</aside> passed", "run '<x>'"};

    start_text();
    send(RS, "Hi");
    page();
    add_suite_note(scratch_path("report.html"), note);
    note.index_href = "../../index.html";
    add_suite_note(scratch_path("report.html"), note);

    const char *html = scratch_text("report.html");

    assert_has(html, "<title>FAIL: demo");
    assert_has(html, "<header class='error'><strong id='verdict'>FAIL<");
    assert_has(html, "<b>&#60;/aside&#62; passed</b>");
    assert_has(html, "href='../../index.html'");
    assert_lacks(html, "old.html");
    cr_assert_eq(count_of(html, "By itself this run passes"), 1);
    cr_assert_eq(count_of(html, "</script>"), 1);
    add_suite_note(scratch_path("none.html"), note);
    cr_assert_not(is_file(scratch_path("none.html")));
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
        cr_assert(strstr(html, "class='diagram'") || strstr(html, "class='levels'"));
        cr_assert(!strstr(html, "nan'") && !strstr(html, "inf'"));
    }
}

Test(report_html, names_and_screen_text_stay_text)
{
    job.config.pin_names[enable_pin()] = "</script>\"'\xFF";
    PUSH(job.expected_text, "<b>             ");
    start_text();
    session->result.design_name = HOSTILE;
    PUSH(session->result.guesses, (struct guess){"top", HOSTILE, HOSTILE, {0}});
    send(RS, "</script><!--");
    strobe(5 * LCD_MS, RS | 0xFF, 100 * LCD_NS);

    const char *html = page();

    cr_assert_eq(count_of(html, "</script>"), 1);
    assert_has(html, "“&#60;/script&#62;&#60;!--");
    assert_has(html, ">&#60;/script&#62;\"'\uFFFD</text>");
    assert_lacks(html, "<!--");
    cr_assert(!strpbrk(html, "\xFF\x1B"));
}
