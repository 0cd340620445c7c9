#include "session/last_writes.h"

#include "base/text.h"
#include "base/units.h"

struct last_writes {
    const lcd_checker *checker;
    lcd_transfer *transfers; /* for each byte; `bits` is 0 until one sets it */
    /* The bytes that the transfer under way has set. The observer hears of it after them. */
    size_t *pending, pending_count, size;
};

static void on_stored(void *context, size_t index)
{
    struct last_writes *last_writes = context;

    if (last_writes->pending_count < last_writes->size)
        last_writes->pending[last_writes->pending_count++] = index;
}

static void on_transfer(void *context, const lcd_transfer *transfer)
{
    struct last_writes *last_writes = context;

    while (last_writes->pending_count > 0)
        last_writes->transfers[last_writes->pending[--last_writes->pending_count]] = *transfer;
}

void listen_for_last_writes(struct session *session)
{
    if (session->last_writes)
        return;

    struct last_writes *last_writes = NEW(struct last_writes);
    const size_t size = lcd_storage_size(session->checker);

    *last_writes = (struct last_writes){.checker = session->checker,
                                        .transfers = pool_alloc(size * sizeof(lcd_transfer)),
                                        .pending = pool_alloc(size * sizeof(size_t)),
                                        .size = size};
    session_listen(
        session,
        (struct listener){.context = last_writes, .stored = on_stored, .transfer = on_transfer});
    session->last_writes = last_writes;
}

const lcd_transfer *last_write_behind(const struct last_writes *last_writes, int x, int y)
{
    const lcd_dot_origin origin = lcd_origin_of(last_writes->checker, x, y);
    const lcd_transfer *latest = NULL;

    for (size_t i = 0; i < origin.count; i++) {
        const lcd_transfer *transfer = &last_writes->transfers[origin.bytes[i]];

        if (transfer->bits && (!latest || transfer->end > latest->end))
            latest = transfer;
    }
    return latest;
}

const char *last_write_text(const lcd_transfer *transfer, const char *position)
{
    char text[LCD_TEXT_SIZE];

    if (!transfer)
        return format("no write ever set %s", position);
    lcd_describe(transfer, text);
    return format("%s was last set at %s, by %s", position, instant_text(transfer->end), text);
}
