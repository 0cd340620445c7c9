/* Unknown dots keep their meaning in every form of a screen. */
#include "image/screen.h"
#include "report/frame.h"
#include "sim/report_support.h"

TestSuite(screen_unknown, .fini = remove_scratch);

static struct fixture *joined_late(const char *module)
{
    struct fixture *fixture = fixture_for(module);

    fixture->job.config.mid_stream = true;
    fixture->selects = RST;
    return fixture_start(fixture);
}

static void assert_reads_back(const char *bytes, size_t size, const lcd_module *module,
                              struct picture glass)
{
    write_file(scratch_path("screen"), bytes, size);
    cr_assert_arr_eq(screen_read(NULL, scratch_path("screen"), module).dots.dots, glass.dots,
                     (size_t)glass.width * (size_t)glass.height, "on %s", module->name);
}

Test(screen_unknown, a_portrait_reads_back_with_its_unknown_dots)
{
    for (size_t i = 0; lcd_builtin_at(i); i++) {
        const lcd_module *module = module_named(NULL, lcd_builtin_at(i)->name);
        const struct picture glass = screen_blank(module);

        if (module->is_colour)
            continue;
        for (int dot = 0; dot < glass.width * glass.height; dot++)
            glass.dots[dot] = (uint8_t)(dot % 3);

        const struct buffer file = screen_png(module, glass);

        assert_reads_back(file.bytes, file.length, module, glass);
    }
}

Test(screen_unknown, an_unknown_dot_is_a_question_mark_in_text_and_a_shade_in_the_frame)
{
    const struct fixture *fixture = joined_late("g1216");
    const lcd_module *module = fixture->job.config.module;
    const char *text = screen_text(module, fixture->checker);

    cr_assert_eq(strspn(text, "?"), 128);
    assert_reads_back(text, strlen(text), module, screen_of(module, fixture->checker));
    assert_has(framed_glass(module, fixture->checker, 80), "|▒▒▒");
    assert_has(framed_glass(module, fixture->checker, 200), "|▒▒▒");
}
