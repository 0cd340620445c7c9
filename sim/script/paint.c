/* `- paint: {valid: v, address: a, data: d, text: [Hi]}` writes bytes into a design's frame buffer.
 * The display's RAM must then come to hold the same bytes. For a colour module, a data port of 16
 * bits or more takes a whole pixel in each write. */
#include "base/random.h"
#include "base/refuse.h"
#include "image/colours.h"
#include "script/handshake.h"
#include "script/painting.h"
#include "session/ram_compare.h"

struct paint_step {
    struct step step;
    struct handshake_ports ports;
    struct located_text address; /* with no text if the design takes an image as a stream */
    struct painting painting;
};

struct bound_paint {
    struct handshake handshake;
    const struct painting *painting;
    const lcd_module *module;
    input_bits address;
    size_t word_size; /* how many bytes of the RAM one write fills */
    size_t reachable; /* how many such words the address port can name */
};

struct ram_write {
    size_t address; /* in words */
    uint32_t value; /* a byte, or a pixel's colour */
};

static struct step *read_paint(const struct step_source *source)
{
    struct paint_step *paint = NEW(struct paint_step);

    step_check_keys(source->tree, "valid ready address data text image random");
    paint->ports = handshake_read(source->tree);
    if (!source->module->is_colour || !step_key(source->tree, "image") ||
        step_key(source->tree, "address"))
        paint->address = step_port(source->tree, "address");
    paint->painting = painting_read(source);
    return &paint->step;
}

static const char *word_name(const struct bound_paint *bound)
{
    return bound->word_size > 1 ? "pixels" : "bytes";
}

static void check_address(const struct paint_step *paint, const struct bound_paint *bound)
{
    const size_t count = paint->painting.bytes.count / bound->word_size;
    const struct wide_value last =
        value_of_number(count ? paint->painting.first_address + count - 1 : 0);

    if (last.bits > bound->address.count)
        refuse_at(paint->address.location,
                  "painting %zu %s needs %zu address bits, but %s has %zu\n"
                  "  check --module, and the width of the port",
                  count, word_name(bound), last.bits, paint->address.text, bound->address.count);
    check_ports_differ(bound->handshake.valid, bound->address, paint->address);
    check_ports_differ(bound->address, bound->handshake.data, paint->ports.data);
}

static void check_data(const struct paint_step *paint, const struct bound_paint *bound)
{
    const input_bits data = bound->handshake.data;

    if (bound->module->is_colour && data.count != 8 && data.count != 16 && data.count != 18 &&
        data.count != 24)
        refuse_at(
            paint->ports.data.location,
            "paint writes colour as bytes, or as pixels of 16, 18 or 24 bits, but %s has %zu\n"
            "  name just those bits, like 'data: \"pixel[15:0]\"'",
            paint->ports.data.text, data.count);
    if (data.count < 8)
        refuse_at(paint->ports.data.location, "paint writes bytes, but %s has %zu bit%s",
                  paint->ports.data.text, data.count, plural(data.count));
    check_ports_differ(bound->handshake.valid, data, paint->ports.data);
}

static void bind_address(const struct paint_step *paint, struct bound_paint *bound,
                         struct binding *binding)
{
    const size_t words = bound->module->ram_size / bound->word_size;

    bound->address = bind_input(binding, paint->address);
    check_address(paint, bound);

    const size_t bits = bound->address.count;

    bound->reachable = bits < 32 && (size_t)1 << bits < words ? (size_t)1 << bits : words;
    if (paint->painting.random_writes && bound->reachable < words)
        PUSH(binding->script->remarks,
             format("%s has %zu bits, so only %zu of the display's %zu %s could be painted",
                    paint->address.text, bits, bound->reachable, words, word_name(bound)));
}

static const void *bind(const struct step *step, struct binding *binding)
{
    const struct paint_step *paint = (const struct paint_step *)step;
    const struct painting *painting = &paint->painting;
    struct bound_paint *bound = NEW(struct bound_paint);

    bound->handshake = handshake_bind(step, &paint->ports, 0, binding);
    bound->painting = painting;
    bound->module = binding->config->module;
    bound->word_size =
        bound->module->is_colour && bound->handshake.data.count > 8 ? LCD_BYTES_PER_COLOUR : 1;
    bound->handshake.word_count =
        painting->bytes.count / bound->word_size + painting->random_writes;
    check_data(paint, bound);
    if (paint->address.text)
        bind_address(paint, bound, binding);
    binding->script->paints = true;
    return bound;
}

/* The write with this index. A random one takes the next number from `random`. */
static struct ram_write write_at(const struct bound_paint *bound, uint64_t index, uint64_t *random)
{
    const struct painting *painting = bound->painting;

    if (bound->word_size > 1 && painting->colours)
        return (struct ram_write){index, painting->colours[index]};
    if (index < painting->bytes.count)
        return (struct ram_write){painting->first_address + index, painting->bytes.at[index]};

    const uint64_t number = next_random(random);
    const size_t address = (number >> 32) % bound->reachable;

    if (bound->word_size > 1)
        return (struct ram_write){address, (uint32_t)number & WHITE};
    /* Text stays printable, since the lowest codes draw glyphs that nobody has defined. */
    if (is_text_address(bound->module, address))
        return (struct ram_write){address, (uint8_t)(' ' + (uint32_t)number % ('~' - ' '))};
    return (struct ram_write){address, (uint8_t)number};
}

/* As the data port takes it: a colour has red on top, and is cut down to the port's width. */
static uint32_t port_value(const struct bound_paint *bound, uint32_t value)
{
    switch (bound->word_size > 1 ? bound->handshake.data.count : 0) {
    case 16:
        return rgb565_of(value);
    case 18:
        return (value >> 6 & 0x3F000) | (value >> 4 & 0xFC0) | (value >> 2 & 0x3F);
    default:
        return value;
    }
}

static void expect_in_ram(const struct bound_paint *bound, struct ram_compare *ram,
                          struct ram_write write, lcd_ps now)
{
    const uint32_t word = bound->word_size > 1 ? rgb565_of(write.value) : write.value;

    for (size_t i = 0; i < bound->word_size; i++)
        ram_compare_expect(ram, write.address * bound->word_size + i,
                           (uint8_t)(word >> 8 * (bound->word_size - 1 - i)), now);
}

/* A write is worked out twice: to offer it, and again once the design has taken it. Only the
 * second time moves the random numbers on, so both give the same write. */
static struct step_outcome act(const void *context, struct driver *driver, lcd_ps now)
{
    const struct bound_paint *bound = context;
    const struct step_outcome outcome = handshake_offer(&bound->handshake, driver, now);

    if (driver->step_acts > 0) {
        const struct ram_write taken = write_at(bound, driver->step_acts - 1, &driver->random);

        if (driver->setup.painted)
            expect_in_ram(bound, driver->setup.painted, taken, now);
    }
    if (!outcome.is_done) {
        const struct ram_write offered =
            write_at(bound, driver->step_acts, &(uint64_t){driver->random});

        driver_put_number(driver, bound->address, offered.address);
        driver_put_number(driver, bound->handshake.data, port_value(bound, offered.value));
    }
    return outcome;
}

const struct step_type paint_step_type = {.name = "paint",
                                          .read = read_paint,
                                          .bind = bind,
                                          .act = act,
                                          .watch = handshake_watch,
                                          .progress_text = handshake_progress_text};
