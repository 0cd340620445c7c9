/* The C driver for the bus slaves, with its own loads and stores, on plain memory. */
#include <criterion/criterion.h>

#include "../../rtl/lcd_frame.h"

Test(frame_driver, any_run_of_bytes_is_stored_alone_or_refused_whole)
{
    const char *data = "ABCDEFGHIJKL";

    for (size_t offset = 0; offset <= 12; offset++)
        for (size_t count = 0; count <= 12; count++) {
            uint32_t words[6] = {0};
            const lcd_frame frame = {.base = (uintptr_t)words, .bytes = 10};
            const bool fits = offset + count <= 10;

            cr_assert_eq(lcd_frame_write(&frame, offset, data, count), fits);
            for (size_t i = 0; i < sizeof words; i++)
                cr_assert_eq(((const char *)words)[i],
                             fits && i >= offset && i < offset + count ? data[i - offset] : 0);
        }
}

Test(frame_driver, the_status_word_follows_a_partial_last_word)
{
    uint32_t words[4] = {[3] = 10 << 8};
    const lcd_frame frame = {.base = (uintptr_t)words, .bytes = 10};

    cr_assert(lcd_frame_present(&frame));
    cr_assert_not(lcd_frame_timed_out(&frame));
    words[3] = 11 << 8 | 1;
    cr_assert_not(lcd_frame_present(&frame));
    cr_assert(lcd_frame_timed_out(&frame));
}
