#include "dropin/status.h"

#include <stdio.h>
#include <string.h>

/* Spaces at the end are dropped, so that a row equals "Hello" on a module of any width. */
static void pack_text(uint32_t words[STATUS_TEXT_WORDS], const char *text)
{
    size_t length = strnlen(text, sizeof(uint32_t[STATUS_TEXT_WORDS]));

    while (length > 0 && text[length - 1] == ' ')
        length--;
    for (size_t i = 0; i < length; i++)
        words[i / 4] |= (uint32_t)(unsigned char)text[length - 1 - i] << i % 4 * 8;
}

void status_read(struct dropin_status *status, const struct session *session)
{
    const lcd_finding *finding;
    char text[2 * LCD_TEXT_SIZE];

    memset(status->texts, 0, sizeof status->texts);
    for (int row = 0; row < STATUS_ROWS; row++) {
        lcd_text_row(session->checker, row, text);
        pack_text(status->texts[row], text);
    }
    status->error_count = status->warning_count = 0;
    for (size_t i = 0; (finding = lcd_finding_at(session->checker, i)); i++)
        if (!result_fails_on(&session->result, finding)) {
            status->warning_count += finding->severity == LCD_WARNING;
        } else if (status->error_count++ == 0) {
            snprintf(text, sizeof text, "%s: %s", finding->rule->id, finding->message);
            pack_text(status->texts[STATUS_ROWS], text);
        }
}
