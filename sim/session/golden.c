#include "session/golden.h"

#include "base/files.h"
#include "image/screen.h"

struct golden {
    const char *path;
    struct buffer file;
};

struct goldens {
    LIST(struct golden) all;
};

static struct buffer pbm_of(struct picture glass)
{
    struct buffer file = {0};

    append_format(&file, "P1\n%d %d\n", glass.width, glass.height);
    for (int dot = 0; dot < glass.width * glass.height; dot++)
        append_format(&file, "%d%s", glass.dots[dot] == LCD_DOT_DARK, (dot + 1) % 64 ? "" : "\n");
    append(&file, "\n");
    return file;
}

void keep_golden(struct session *session, const char *path)
{
    const lcd_module *module = session->config.module;
    struct buffer file = {0};

    EACH (golden, session->goldens->all)
        if (same(golden->path, path))
            return;
    if (same(suffix_of(path), ".png"))
        file = screen_png(module, screen_of(module, session->checker));
    else if (same(suffix_of(path), ".pbm") && !module->is_colour)
        file = pbm_of(screen_of(module, session->checker));
    else if (module->is_colour)
        file = screen_ppm(screen_of(module, session->checker));
    else
        append(&file, screen_text(module, session->checker));
    PUSH(session->goldens->all, (struct golden){path, file});
}

static void update_goldens(void *context, struct result *result)
{
    struct session *session = context;
    const char *last = result->job->screen_file.text;

    /* In a proof, the inputs are a solver's and the screen means nothing. */
    if (result->proof.verdict)
        return;
    if (last)
        keep_golden(session, last);
    if (!result_passed(result)) {
        PUSH(result->remarks, result->job->has_golden_steps
                                  ? "no golden screen was updated, because the run failed"
                                  : format("%s was not updated, because the run failed", last));
        return;
    }
    EACH (golden, session->goldens->all) {
        make_folder(folder_of(golden->path));
        write_file(absolute(golden->path), golden->file.bytes, golden->file.length);
        PUSH(result->remarks, format("%s now holds %s", golden->path,
                                     golden->path == last ? "this screen" : "its step's screen"));
    }
}

void listen_for_golden(struct session *session)
{
    if (!session->result.job->update_golden)
        return;
    session->goldens = NEW(struct goldens);
    session_listen(session, (struct listener){.context = session, .publish = update_goldens});
}
