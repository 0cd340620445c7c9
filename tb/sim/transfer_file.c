#include "report/transfer_file.h"

#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdlib.h>

#include "base/files.h"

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
