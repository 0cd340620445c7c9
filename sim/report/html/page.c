#include "report/html/page.h"

#include <lcdcosim/model.h>
#include <string.h>

#include "base/embed.h"
#include "report/markup.h"

EMBED(shared_style, "sim/report/html/page.css");
EMBED(shared_script, "sim/report/html/page.js");

enum { LONGEST_TEXT = 1000 };

const char *page_text(const char *text)
{
    if (strlen(text) <= LONGEST_TEXT)
        return markup_text(text);
    return format("%s… (cut short)", markup_text(copy_part(text, LONGEST_TEXT)));
}

void page_head(struct buffer *page, const char *title, const char *style)
{
    append_format(page,
                  "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n"
                  "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
                  "<link rel='icon' href='data:,'>\n"
                  "<title>%s</title>\n<style>\n%s%s</style>\n</head>\n<body>\n",
                  page_text(title), shared_style, style ? style : "");
}

void page_banner(struct buffer *page, struct banner banner)
{
    append_format(page,
                  "<header class='%s'><strong id='verdict'>%s</strong>\n"
                  "<div><h1>%s</h1><p><b>%s</b></p><p>%s</p></div></header>\n",
                  banner.tone, page_text(banner.verdict), page_text(banner.title),
                  page_text(banner.summary), page_text(banner.details));
}

void page_section(struct buffer *page, const char *id, const char *heading)
{
    append_format(page, "<section id='%s'><h2>%s</h2>\n", id, heading);
}

const char *page_command(const char *command)
{
    return format("<p class='command'><code>%s</code></p>\n", markup_text(command));
}

void page_end(struct buffer *page, const char *script)
{
    append(page, "</main>\n<footer>lcdcosim " LCD_VERSION "</footer>\n");
    append_format(page, "<script>\n%s%s</script>\n</body>\n</html>\n", shared_script,
                  script ? script : "");
}
