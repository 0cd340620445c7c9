/* $lcdcosim_connect, for lcdcosim_core.v under Icarus. */
#include <string.h>
#include <vpi_user.h>

#include "base/refuse.h"
#include "base/text.h"
#include "dropin/dropin.h"

struct attachment {
    struct dropin *display;
    vpiHandle controls, bus, pull_drive, strong_drive;
    vpiHandle finish, error_count, warning_count, is_busy, finished,
        texts; /* NULL in 0.1's Verilog */
    struct dropin_status shown;
    int bus_bits;
    /* The module drives at pull strength, so that whatever the testbench drives overrides it and
     * can be seen. Against a pull-up resistor that would not work, so the module drives the bits
     * in `strong_pins` at full strength. Contention on those shows as X. */
    uint64_t strong_pins;
    lcd_pins module_drive;
    bool settling;
    lcd_ps alarm;
    vpiHandle alarm_callback;
};

static LIST(struct attachment *) attachments;
static uint64_t ticks_per_ps = 1; /* whole, since the core's timescale is 1 ps */

static uint64_t ticks_now(void)
{
    s_vpi_time time = {.type = vpiSimTime};

    vpi_get_time(NULL, &time);
    return (uint64_t)time.high << 32 | time.low;
}

static lcd_ps ps_now(void)
{
    const uint64_t now = ticks_now() / ticks_per_ps;

    return now > LCD_TIME_MAX ? LCD_TIME_MAX + 1 : (lcd_ps)now;
}

static vpiHandle register_callback(int reason, PLI_INT32 (*routine)(p_cb_data),
                                   struct attachment *attachment, vpiHandle object, uint64_t delay)
{
    s_vpi_time time = {.type = vpiSimTime, .high = (uint32_t)(delay >> 32), .low = (uint32_t)delay};
    s_vpi_value value = {.format = vpiSuppressVal};
    s_cb_data data = {reason, routine, object, &time, &value, 0, (PLI_BYTE8 *)attachment};

    return vpi_register_cb(&data);
}

static s_vpi_value value_of(vpiHandle object, int form)
{
    s_vpi_value value = {.format = form};

    vpi_get_value(object, &value);
    return value;
}

static lcd_pins levels_of(vpiHandle net, int first)
{
    const s_vpi_vecval word = *value_of(net, vpiVectorVal).value.vector;
    const uint64_t mask = LCD_BIT(vpi_get(vpiSize, net)) - 1;
    const uint64_t a = (uint32_t)word.aval & mask, b = (uint32_t)word.bval & mask;

    return (lcd_pins){(a & ~b) << first, ((a | ~b) & mask) << first, (a & b) << first};
}

/* What the testbench drives on the bus. */
static lcd_pins bus_pins(struct attachment *attachment)
{
    const lcd_pins net = levels_of(attachment->bus, 0);
    const s_vpi_strengthval *bits = value_of(attachment->bus, vpiStrengthVal).value.strength;
    uint64_t strong = 0;

    for (int i = 0; i < attachment->bus_bits; i++)
        if ((bits[i].s0 | bits[i].s1) & (vpiStrongDrive | vpiSupplyDrive))
            strong |= LCD_BIT(i);

    const uint64_t masked = attachment->strong_pins & attachment->module_drive.driven,
                   contended = masked & net.unknown;
    const uint64_t visible = strong & ~masked;

    attachment->strong_pins |= net.driven & ~strong & ~attachment->module_drive.driven;
    return (lcd_pins){(net.level & visible) | (~attachment->module_drive.level & contended),
                      visible | contended, net.unknown & visible};
}

static void put_drive(const struct attachment *attachment, vpiHandle reg, uint64_t driven)
{
    s_vpi_vecval word = {(PLI_INT32)(attachment->module_drive.level & driven), (PLI_INT32)~driven};
    s_vpi_value value = {.format = vpiVectorVal, .value.vector = &word};

    vpi_put_value(reg, &value, NULL, vpiNoDelay);
}

static void put_number(vpiHandle reg, int number)
{
    vpi_put_value(reg, &(s_vpi_value){.format = vpiIntVal, .value.integer = number}, NULL,
                  vpiNoDelay);
}

static void put_status(struct attachment *attachment, const struct dropin_status *status)
{
    if (memcmp(status->texts, attachment->shown.texts, sizeof status->texts) != 0) {
        s_vpi_vecval words[STATUS_TEXTS * STATUS_TEXT_WORDS];

        for (size_t i = 0; i < COUNT_OF(words); i++)
            words[i] = (s_vpi_vecval){
                (PLI_INT32)status->texts[i / STATUS_TEXT_WORDS][i % STATUS_TEXT_WORDS], 0};
        vpi_put_value(attachment->texts,
                      &(s_vpi_value){.format = vpiVectorVal, .value.vector = words}, NULL,
                      vpiNoDelay);
        attachment->shown = *status;
    }
    put_number(attachment->error_count, status->error_count);
    put_number(attachment->warning_count, status->warning_count);
    put_number(attachment->is_busy, status->is_busy);
    put_number(attachment->finished, status->finished);
}

static PLI_INT32 on_change(p_cb_data data);

static PLI_INT32 on_alarm(p_cb_data data)
{
    struct attachment *attachment = (struct attachment *)data->user_data;

    attachment->alarm = LCD_NEVER;
    attachment->module_drive = dropin_drive(attachment->display, ps_now());
    put_drive(attachment, attachment->pull_drive,
              attachment->module_drive.driven & ~attachment->strong_pins);
    put_drive(attachment, attachment->strong_drive,
              attachment->module_drive.driven & attachment->strong_pins);

    const struct dropin_status *status = dropin_show(attachment->display, ps_now());

    if (attachment->finish)
        put_status(attachment, status);
    return on_change(data);
}

static void step(struct attachment *attachment)
{
    const lcd_pins controls = levels_of(attachment->controls, FIRST_CONTROL),
                   bus = bus_pins(attachment);

    attachment->settling = false;
    dropin_step(attachment->display, ps_now(),
                (lcd_pins){controls.level | bus.level, controls.driven | bus.driven,
                           controls.unknown | bus.unknown});
}

static PLI_INT32 on_settled(p_cb_data data)
{
    struct attachment *attachment = (struct attachment *)data->user_data;

    step(attachment);
    if (attachment->finish && levels_of(attachment->finish, 0).level)
        dropin_close(attachment->display, ps_now());

    const lcd_ps due = dropin_due(attachment->display);

    if (due == attachment->alarm)
        return 0;
    if (attachment->alarm != LCD_NEVER)
        vpi_remove_cb(attachment->alarm_callback);
    attachment->alarm = due;
    if (due != LCD_NEVER)
        attachment->alarm_callback = register_callback(cbAfterDelay, on_alarm, attachment, NULL,
                                                       (uint64_t)due * ticks_per_ps - ticks_now());
    return 0;
}

static PLI_INT32 on_change(p_cb_data data)
{
    struct attachment *attachment = (struct attachment *)data->user_data;

    if (!attachment->settling)
        register_callback(cbReadOnlySynch, on_settled, attachment, NULL, 0);
    attachment->settling = true;
    return 0;
}

static PLI_INT32 on_end(p_cb_data data)
{
    (void)data;
    EACH (attachment, attachments)
        if ((*attachment)->settling)
            step(*attachment);

    const int status = dropin_close_all(ps_now());

    if (status != EXIT_PASS)
        vpip_set_return_value(status);
    return 0;
}

static const char *next_text(vpiHandle arguments)
{
    return trimmed(value_of(vpi_scan(arguments), vpiStringVal).value.str);
}

/* Both tasks take FAMILY, MODULE, OPTIONS, one more value, and then the nets and their drivers. In
 * $lcdcosim_connect that value is CONTROL_NAMES. Release 0.1's $lcdcosim_attach has a number there,
 * which is not needed, and its `known_names` are given instead. It lacks the last arguments,
 * which are `finish` and the status. */
static PLI_INT32
attach(PLI_BYTE8 *known_names) /* NOLINT(readability-non-const-parameter): VPI's type */
{
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL), arguments = vpi_iterate(vpiArgument, call);
    vpiHandle wrapper = vpi_handle(vpiScope, vpi_handle(vpiScope, call));
    struct dropin_request request = {.instance = copy_of(vpi_get_str(vpiFullName, wrapper))};
    struct attachment *attachment = NEW(struct attachment);

    request.family = next_text(arguments);
    request.module = next_text(arguments);
    request.options = next_text(arguments);
    request.control_names = next_text(arguments);
    if (known_names)
        request.control_names = known_names;
    attachment->controls = vpi_scan(arguments);
    attachment->bus = vpi_scan(arguments);
    attachment->pull_drive = vpi_scan(arguments);
    attachment->strong_drive = vpi_scan(arguments);
    if (!known_names) {
        attachment->finish = vpi_scan(arguments);
        attachment->error_count = vpi_scan(arguments);
        attachment->warning_count = vpi_scan(arguments);
        attachment->is_busy = vpi_scan(arguments);
        attachment->finished = vpi_scan(arguments);
        attachment->texts = vpi_scan(arguments);
        register_callback(cbValueChange, on_change, attachment, attachment->finish, 0);
    }
    vpi_free_object(arguments);
    request.bus_bits = attachment->bus_bits = vpi_get(vpiSize, attachment->bus);
    /* A lone line is an open-drain or a status pin, which the module always drives firmly. */
    attachment->strong_pins = attachment->bus_bits == 1;
    attachment->alarm = LCD_NEVER;
    attachment->display = dropin_open(&request, "Icarus", true);

    if (attachments.count == 0) {
        for (int exponent = vpi_get(vpiTimePrecision, NULL); exponent < -12; exponent++)
            ticks_per_ps *= 10;
        register_callback(cbEndOfSimulation, on_end, NULL, NULL, 0);
    }
    PUSH(attachments, attachment);
    register_callback(cbValueChange, on_change, attachment, attachment->controls, 0);
    register_callback(cbValueChange, on_change, attachment, attachment->bus, 0);
    return on_change(&(s_cb_data){.user_data = (PLI_BYTE8 *)attachment});
}

static void register_tasks(void)
{
    vpi_register_systf(
        &(s_vpi_systf_data){.type = vpiSysTask, .tfname = "$lcdcosim_connect", .calltf = attach});
    vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysTask,
                                           .tfname = "$lcdcosim_attach",
                                           .calltf = attach,
                                           .user_data = RELEASED_CONTROL_NAMES});
}

void (*vlog_startup_routines[])(void) = {register_tasks, NULL};
