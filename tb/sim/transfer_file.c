#include "report/transfer_file.h"

#include <criterion/criterion.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "base/files.h"
#include "base/refuse.h"

TestSuite(transfer_file, .fini = pool_release);

/* Enough for the writing thread to start and to go round its queue. The times pass 1 ms, and then
 * the 10 s for which the column has room. */
Test(transfer_file, every_line_is_as_printf_would_write_it_whichever_thread_does)
{
    char folder[] = "/tmp/lcdcosim-test-XXXXXX";

    cr_assert(mkdtemp(folder));
    for (transfer_writing writing = WRITE_AT_ONCE; writing <= WRITE_BEHIND; writing++) {
        const char *path = path_in(folder, "transfers.txt");
        struct transfer_file *file = transfer_file_open(path, writing);
        struct buffer expected = {0};

        for (int64_t i = 0; i < 40000; i++) {
            const lcd_ps time = i * i * i;
            const unsigned word = (unsigned)i % 256;

            transfer_file_add(
                file,
                &(lcd_transfer){.start = time, .access = LCD_WRITE_DATA, .word = word, .bits = 8});
            append_format(&expected, "%10" PRId64 ".%03d ns  %02X  write data 0x%02X\n",
                          time / 1000, (int)(time % 1000), word, word);
        }
        transfer_file_close(file);
        cr_expect(same(read_file(NULL, path, 4 * MIB).bytes, text_of(&expected)));
    }
    remove_tree(folder);
}

/* About 1.6 MB, most of which the second thread writes. */
static struct transfer_file *write_many_transfers(const char *folder)
{
    struct transfer_file *file = transfer_file_open(path_in(folder, "transfers.txt"), WRITE_BEHIND);

    for (lcd_ps time = 0; time < 40000; time++)
        transfer_file_add(file,
                          &(lcd_transfer){.start = time, .access = LCD_WRITE_DATA, .bits = 8});
    return file;
}

static void close_transfers(void *file)
{
    transfer_file_close(file);
}

Test(transfer_file, a_write_that_fails_on_the_second_thread_is_refused_and_leaves_no_file)
{
    char folder[] = "/tmp/lcdcosim-test-XXXXXX";
    struct arena *arena = arena_create(), *outer = arena_enter(arena);

    cr_assert(mkdtemp(folder));
    signal(SIGXFSZ, SIG_IGN);
    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){MIB, MIB}), 0);

    const struct error *error = attempt(close_transfers, write_many_transfers(folder));

    cr_expect(error && strstr(error->message, "ulimit -f"));
    /* This one is never closed, as when a trial is discarded. */
    write_many_transfers(folder);
    arena_enter(outer);
    arena_destroy(arena);
    cr_expect_eq(names_in(folder).count, 0);
    remove_tree(folder);
}
