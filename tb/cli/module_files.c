/* --module FILE.yaml. The writer puts "Test text" at address 0, with E high for 500 ns, 70 us
 * between instructions and 2.3 ms after a clear. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(module_files);

#define LIKE_16X2 "version: 1\nname: acme\nlike: hd44780-16x2\n"
#define ON_OWN "writer.v", "--clock", "10MHz", "--module", "own.yaml"

static outcome run_on(const char *module)
{
    put_file("own.yaml", module);
    return LCDCOSIM("run", ON_OWN);
}

static outcome describe(const char *module)
{
    put_file("own.yaml", module);
    return LCDCOSIM("modules", "own.yaml");
}

static void assert_bad(const char *module, const char *location, const char *words)
{
    const outcome got = describe(module);

    cr_assert_eq(got.status, 2, "%s\n%s", module, got.console);
    assert_says(got, format("own.yaml:%s", location));
    assert_says(got, words);
}

Test(module_files, the_glass_has_its_own_size_and_row_addresses)
{
    outcome got = run_on(LIKE_16X2 "columns: 24\n");

    assert_clean(got);
    assert_row(got, 0, "Test text               ");
    cr_assert_str_eq(text_at(got.report, "module"), "acme");

    got = run_on(LIKE_16X2 "columns: 4\nrows: 3\nrow-addresses: [0x05, 0x40, 0x00]\n");
    assert_clean(got);
    assert_row(got, 0, "text");
    assert_row(got, 1, "    ");
    assert_row(got, 2, "Test");
    assert_says(LCDCOSIM("modules", "own.yaml"), "start at 0x05, 0x40, 0x00");
}

Test(module_files, a_limit_of_its_own_is_met_at_its_value_and_broken_below)
{
    assert_clean(run_on(LIKE_16X2 "limits: {PWEH: 500ns}\n"));
    assert_errors(run_on(LIKE_16X2 "limits: {pweh: 500.001ns}\n"), "timing.PWEH");
    assert_clean(LCDCOSIM("run", ON_OWN, "--limit", "PWEH=500ns"));
}

Test(module_files, a_slow_clone_loses_what_comes_during_its_longer_wait)
{
    assert_clean(run_on(LIKE_16X2 "limits: {clear: 2.29ms}\n"));
    assert_errors(run_on(LIKE_16X2 "limits: {clear: 2.4ms}\n"), "busy.write");
    assert_says(LCDCOSIM("modules", "own.yaml"), "2.4 ms");
    assert_errors(LCDCOSIM("run", WRITER, "--limit", "clear=2.4ms"), "busy.write");
}

Test(module_files, a_copy_of_a_built_in_module_gives_the_same_report)
{
    const outcome built_in = LCDCOSIM("run", WRITER);

    cr_assert(json_equal(built_in.report, run_on("name: hd44780-16x2\nlike: hd44780-16x2").report));
}

Test(module_files, a_smaller_graphic_glass_shows_its_part_of_the_picture)
{
    const char *bench = in_project("examples/demo/g1216.yaml");

    assert_clean(LCDCOSIM("run", bench));

    const strings whole = split(file_text("lcdcosim-out/screen.txt"), '\n');

    put_file("pins.vcd", file_text("lcdcosim-out/pins.vcd"));
    put_file("own.yaml", "like: g1216\nwidth: 100\nheight: 40\noffset: [14, 8]\n");
    cr_assert_eq(LCDCOSIM("check", "pins.vcd", "--module", "own.yaml").status, 0);

    const strings part = split(file_text("lcdcosim-out/screen.txt"), '\n');

    cr_assert_eq(part.count, 40);
    for (size_t y = 0; y < part.count; y++)
        cr_assert_str_eq(part.at[y], copy_part(whole.at[y + 8] + 14, 100), "row %zu", y);
    cr_assert(strchr(joined(part, ""), '#'));
}

Test(module_files, a_mistake_is_refused_at_its_line_with_the_cure)
{
    assert_bad(LIKE_16X2 "colums: 24\n", "4:1", "did you mean 'columns'");
    assert_bad(LIKE_16X2 "columns: 24\nColumns: 20\n", "5:1", "twice");
    assert_bad(LIKE_16X2 "columns: 0\n", "4:10", "1");
    assert_bad(LIKE_16X2 "columns: 200\n", "4:10", "200");
    assert_bad(LIKE_16X2 "columns:\n", "4:1", "no value");
    assert_bad(LIKE_16X2 "width: 80\n", "4:8", "columns");
    assert_bad(LIKE_16X2 "row-addresses:\n- 0x00\n- 0x70\n", "6:3", "0x70");
    assert_bad(LIKE_16X2 "limits:\n  tAS: 1us\n  PWHE: 1us\n", "6:", "did you mean 'PWEH'");
    assert_bad(LIKE_16X2 "row-addresses: [0, 40]\n", "4:20", "0x40");
    assert_bad(LIKE_16X2 "row-addresses: [00, 0x40]\n", "4:17", "0x00");
    assert_refused(LCDCOSIM("run", "writer.v", "--module", "own"), "like:", "mean 'own.yaml'");
    assert_bad(LIKE_16X2 "limits: {PWEH: 450}\n", "4:", "ns");
    assert_bad("like: hd4478-16x2\n", "1:7", "did you mean 'hd44780-16x2'");
    assert_bad("name: a/b\nlike: g1216\n", "1:7", "name");
    assert_bad("like: g1216\noffset: 3\n", "2:9", "two numbers");
    assert_bad("columns: 24\n", "1:1", "like");
    assert_bad("version: 2\nlike: g1216\nrotate: 90\n", "1:10", "newer");
    assert_bad("- like: g1216\n", "1:1", "mapping");
    assert_refused(LCDCOSIM("run", "writer.v", "--module", "onw.yaml"), "onw.yaml", "own.yaml");
    put_file("own.yaml", LIKE_16X2);
    assert_refused(LCDCOSIM("run", "writer.v", "own.yaml"), "--module own.yaml");
}

Test(module_files, a_file_as_people_save_it_is_the_same_module)
{
    const char *clean = describe(LIKE_16X2 "columns: 24\nrow-addresses: [0, 0x40]\n").console;

    cr_assert_str_eq(describe("\xEF\xBB\xBFName: acme\r\nLIKE: HD44780-16X2\r\nColumns: '24'\r\n"
                              "row_addresses:\r\n  - 0x00\r\n  - 64")
                         .console,
                     clean);
}

Test(module_files, one_with_no_name_takes_that_of_its_file)
{
    put_file("My clone (2).YML", "like: hd44780-16x2\n");
    assert_says(LCDCOSIM("modules", "My clone (2).YML"), "My_clone__2_: like hd44780-16x2");
}

Test(module_files, a_bench_finds_it_beside_itself_and_a_suite_counts_its_coverage)
{
    put_file("suite/parts/own.yaml", LIKE_16X2 "columns: 24\n");
    put_file("suite/one.yaml", "sources: ../writer.v\nclock: 10MHz\nmodule: parts/own.yaml\n");
    put_file("suite/two.yaml", "sources: ../writer.v\nclock: 10MHz\n"
                               "matrix: {module: [parts/own.yaml, hd44780-16x2]}\n");

    const outcome got = LCDCOSIM("regress", "suite");

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_says(got, "3 passed");
    /* Nine cells of each glass are written, and they have 48 and 32. */
    assert_says(got, "RAM 18/80");

    put_file("suite/other/own.yaml", LIKE_16X2 "columns: 40\n");
    put_file("suite/three.yaml", "sources: ../writer.v\nclock: 10MHz\nmodule: other/own.yaml\n");
    assert_says(LCDCOSIM("regress", "suite"), "RAM 27/160");
}

Test(module_files, init_keeps_the_path_right_from_the_folder_of_the_bench)
{
    put_file("own.yaml", LIKE_16X2 "columns: 9\n");
    cr_assert_eq(LCDCOSIM("init", ON_OWN, "--out", "benches/a.yaml").status, 0);
    assert_row(LCDCOSIM("run", "benches/a.yaml"), 0, "Test text");
}

Test(module_files, a_colour_glass_has_an_order_an_inversion_and_a_rotation)
{
    const outcome got = describe("like: st7789-135x240\nbgr: true\ninverted: false\nrotate: 270\n");

    assert_says(got, "240x135 dots");
    assert_says(got, "rotate 270 degrees");
    assert_says(got, "needs  the order BGR, for true colours");
    assert_bad("like: st7789-135x240\nrotate: 45\n", "2:", "give 0, 90, 180 or 270");
    assert_bad("like: st7789-135x240\nbgr: blue\n", "2:", "blue");
    assert_bad(LIKE_16X2 "inverted: true\n", "4:", "inverted does not apply");
}
