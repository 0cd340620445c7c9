/* Sends the driver's loads and stores to the simulated bus. A real CPU does without these macros.
 */
#ifndef HOST_H
#define HOST_H

#include <stdbool.h>
#include <stdint.h>

#define DISPLAY_BASE 0x40000000u

#define LCD_FRAME_READ32(address) bus_read(address)
#define LCD_FRAME_WRITE32(address, word) bus_write(address, word, 0xF)
#define LCD_FRAME_WRITE8(address, byte) bus_write(address, (byte)*0x01010101u, 1u << (address) % 4)

uint32_t bus_read(uintptr_t address);
void bus_write(uintptr_t address, uint32_t data, unsigned strobes);

/* Returns whether the display took everything. `fault` plants a mistake. */
bool firmware_main(bool fault);

#endif
