#include "judge/golden.h"

#include "base/files.h"
#include "screen/screen.h"

static buffer pbm_of(picture glass)
{
    buffer file = {0};

    append_format(&file, "P1\n%d %d\n", glass.width, glass.height);
    for (int dot = 0; dot < glass.width * glass.height; dot++)
        append_format(&file, "%d%s", glass.dots[dot] == LCD_DOT_DARK, (dot + 1) % 64 ? "" : "\n");
    append(&file, "\n");
    return file;
}

void update_golden(result *judged)
{
    const lcd_module *module = judged->config->module;
    const char *path = judged->asked->screen_file.text;
    buffer file = {0};

    if (!result_passed(judged)) {
        PUSH(judged->remarks, format("%s was not updated, because the run failed", path));
        return;
    }
    if (same(suffix_of(path), ".png"))
        file = screen_png(module, screen_of(module, judged->checker));
    else if (same(suffix_of(path), ".pbm"))
        file = pbm_of(screen_of(module, judged->checker));
    else
        append(&file, screen_text(module, judged->checker));
    make_folder(folder_of(path));
    write_file(absolute(path), file.bytes, file.length);
    PUSH(judged->remarks, format("%s now holds this screen", path));
}
