/* The frame, the style sheet (page.css) and the script (page.js) that all HTML pages share. A page
 * is one file that loads nothing else. */
#ifndef REPORT_HTML_PAGE_H
#define REPORT_HTML_PAGE_H

#include "base/text.h"

/* Colours for SVG, which must also be legible where a viewer blocks style sheets. */
#define TEXT_COLOUR "#1c2430"
#define FAINT_COLOUR "#667085"
#define FAIL_COLOUR "#c62828"
#define WARNING_COLOUR "#b26a00"
#define PASS_COLOUR "#1b7f3b"
#define LIMIT_COLOUR "#1f5fbf"

/* As markup_text, but cut short if it is very long, so that no name can swell a page. */
const char *page_text(const char *text);

/* Writes the page up to <body>. It escapes the title. `style` is the page's own sheet, or NULL. */
void page_head(struct buffer *page, const char *title, const char *style);

/* All of it is plain text. */
struct banner {
    const char *verdict; /* "PASS" */
    const char *tone;    /* a class of page.css: "pass", "error", "warning" or "note" */
    const char *title, *summary, *details;
};

/* Writes the <header>. The caller then opens <main>. */
void page_banner(struct buffer *page, struct banner banner);
/* Opens a <section>, which the caller closes. `heading` is markup. */
void page_section(struct buffer *page, const char *id, const char *heading);
/* Markup for a command, whole however long it is. page.js gives it a copy button. */
const char *page_command(const char *command);
/* Closes <main> and the page. `script` is the page's own, which follows page.js, or NULL. */
void page_end(struct buffer *page, const char *script);

#endif
