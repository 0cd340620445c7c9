/* A driver for a frame buffer behind lcd_wishbone, lcd_axi4_lite or lcd_apb, in freestanding C99.
 *
 *     const lcd_frame display = {.base = 0x40000000, .bytes = 32};
 *
 *     if (lcd_frame_present(&display))
 *         lcd_frame_print(&display, 16, "second row");
 *
 * It uses volatile loads and stores on a little-endian CPU, so map the slave uncached. To reach it
 * another way, define any of the three macros below before including this file. */
#ifndef LCD_FRAME_H
#define LCD_FRAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* NOLINTBEGIN(performance-no-int-to-ptr): a register is known only by its address. */

#ifndef LCD_FRAME_READ32
#define LCD_FRAME_READ32(address) (*(const volatile uint32_t *)(address))
#endif
#ifndef LCD_FRAME_WRITE32
#define LCD_FRAME_WRITE32(address, word) (*(volatile uint32_t *)(address) = (word))
#endif
#ifndef LCD_FRAME_WRITE8
#define LCD_FRAME_WRITE8(address, byte) (*(volatile uint8_t *)(address) = (byte))
#endif

typedef struct {
    uintptr_t base; /* a multiple of 4 */
    uint32_t bytes; /* the slave's FRAME_BYTES */
} lcd_frame;

/* The status word is the first whole word after the frame. */
static inline uint32_t lcd_frame_status(const lcd_frame *frame)
{
    return LCD_FRAME_READ32(frame->base + (uintptr_t)((frame->bytes + 3) / 4 * 4));
}

/* Whether the status word gives this size. With the wrong size the read may be a bus error. */
static inline bool lcd_frame_present(const lcd_frame *frame)
{
    return lcd_frame_status(frame) >> 8 == frame->bytes;
}

/* Whether the module has stayed busy for too long at least once since reset. */
static inline bool lcd_frame_timed_out(const lcd_frame *frame)
{
    return (lcd_frame_status(frame) & 1) != 0;
}

/* Returns false, and writes nothing, if the bytes do not all fit in the frame. */
static inline bool lcd_frame_write(const lcd_frame *frame, size_t offset, const void *data,
                                   size_t count)
{
    const uint8_t *bytes = (const uint8_t *)data;

    if (offset > frame->bytes || count > frame->bytes - offset)
        return false;
    for (size_t i = 0; i < count;) {
        const uintptr_t address = frame->base + offset + i;

        if (address % 4 == 0 && count - i >= 4) {
            const uint32_t word = (uint32_t)bytes[i] | (uint32_t)bytes[i + 1] << 8 |
                                  (uint32_t)bytes[i + 2] << 16 | (uint32_t)bytes[i + 3] << 24;

            LCD_FRAME_WRITE32(address, word);
            i += 4;
        } else {
            LCD_FRAME_WRITE8(address, bytes[i]);
            i++;
        }
    }
    return true;
}

/* lcd_frame_write for a string, without its terminator. */
static inline bool lcd_frame_print(const lcd_frame *frame, size_t offset, const char *text)
{
    size_t length = 0;

    while (text[length] != '\0')
        length++;
    return lcd_frame_write(frame, offset, text, length);
}

/* NOLINTEND(performance-no-int-to-ptr) */

#endif
