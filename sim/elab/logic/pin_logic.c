#include "elab/logic/pin_logic.h"

#include <jansson.h>
#include <stdlib.h>

#include "base/json_values.h"
#include "base/text.h"
#include "base/unicode.h"

#define SIGNAL_FORMAT "[ssi]"
#define LATCH_FORMAT "[ob]"
#define TRIGGER_FORMAT "[so]"
#define CONE_FORMAT "[oosiibI]"
#define OPERAND_FORMAT "[sssiiibI]"

static json_t *json_of_signal(struct located_signal signal)
{
    return json_pack(SIGNAL_FORMAT, printable(signal.name), printable(signal.file), signal.line);
}

/* Three numbers for each gate. As one string, they are much quicker to read. */
static const char *gates_text(const struct circuit *circuit)
{
    struct buffer text = {0};

    for (size_t i = FIRST_GATE; i < circuit->gates.count; i++)
        append_format(&text, "%u %u %u ", circuit->gates.at[i].select, circuit->gates.at[i].high,
                      circuit->gates.at[i].low);
    return text_of(&text);
}

static json_t *json_of_cone(const struct logic_cone *cone)
{
    json_t *operands = json_array(), *assignments = json_array();

    EACH (operand, cone->operands)
        json_array_append_new(
            operands, json_pack(OPERAND_FORMAT, printable(operand->name), operand->range,
                                printable(operand->path), operand->whole_width, operand->offset,
                                operand->width, operand->is_port, (json_int_t)operand->causes));
    EACH (assignment, cone->assignments)
        json_array_append_new(assignments, json_of_signal(*assignment));
    return json_pack(CONE_FORMAT, operands, assignments, gates_text(&cone->circuit),
                     (int)cone->output, (int)cone->harmless, cone->needs_high_pulse,
                     (json_int_t)cone->settled);
}

const char *pin_logic_as_text(const struct pin_logic *pin_logic)
{
    if (!pin_logic->cone.operands.count && !pin_logic->triggers.count &&
        !pin_logic->latches.count && !pin_logic->cone_doubt && !pin_logic->trigger_doubt &&
        !pin_logic->latch_doubt)
        return NULL;

    json_t *triggers = json_array(), *latches = json_array();

    EACH (trigger, pin_logic->triggers)
        json_array_append_new(triggers, json_pack(TRIGGER_FORMAT, printable(trigger->register_name),
                                                  json_of_cone(&trigger->cone)));
    EACH (latch, pin_logic->latches)
        json_array_append_new(
            latches, json_pack(LATCH_FORMAT, json_of_signal(latch->signal), latch->is_loop));

    json_t *root =
        json_pack("{sosososs*ss*ss*}", "cone", json_of_cone(&pin_logic->cone), "triggers", triggers,
                  "latches", latches, "cone_doubt", pin_logic->cone_doubt, "trigger_doubt",
                  pin_logic->trigger_doubt, "latch_doubt", pin_logic->latch_doubt);

    return root ? json_dumped(root, JSON_COMPACT | JSON_ENSURE_ASCII) : "";
}

static struct located_signal signal_in(json_t *json)
{
    struct located_signal signal = {"", "", 0};

    json_unpack(json, SIGNAL_FORMAT, &signal.name, &signal.file, &signal.line);
    return (struct located_signal){copy_of(signal.name), copy_of(signal.file), signal.line};
}

static struct operand operand_in(json_t *json)
{
    struct operand operand = {"", "", "", .width = 0};
    json_int_t causes = 0;
    int is_port = 0;

    json_unpack(json, OPERAND_FORMAT, &operand.name, &operand.range, &operand.path,
                &operand.whole_width, &operand.offset, &operand.width, &is_port, &causes);
    operand.name = copy_of(operand.name);
    operand.range = copy_of(operand.range);
    operand.path = copy_of(operand.path);
    operand.is_port = is_port;
    operand.causes = (uint64_t)causes;
    return operand;
}

/* False if the text is damaged. */
static bool read_gates(struct logic_cone *cone, const char *text)
{
    cone->circuit = circuit_create(SIZE_MAX);
    for (char *end; text && *text; text = end + 1) {
        const size_t count = cone->circuit.gates.count;
        struct mux mux;

        mux.select = (gate_id)strtoul(text, &end, 10);
        mux.high = (gate_id)strtoul(end, &end, 10);
        mux.low = (gate_id)strtoul(end, &end, 10);
        if (*end != ' ' || mux.select >= count || mux.low >= count ||
            mux.high >= (is_leaf(mux) ? cone->operands.count * WIDEST_OPERAND : count))
            return false;
        PUSH(cone->circuit.gates, mux);
    }
    return cone->output < cone->circuit.gates.count && cone->harmless < cone->circuit.gates.count &&
           cone->operands.count <= MOST_OPERANDS;
}

/* False if it is damaged. */
static bool read_cone(struct logic_cone *cone, json_t *json)
{
    json_t *operands, *assignments, *item;
    const char *gates;
    int output, harmless, needs_high_pulse;
    json_int_t settled;
    size_t i;

    if (json_unpack(json, CONE_FORMAT, &operands, &assignments, &gates, &output, &harmless,
                    &needs_high_pulse, &settled) != 0)
        return false;
    *cone = (struct logic_cone){.output = (gate_id)output,
                                .harmless = (gate_id)harmless,
                                .needs_high_pulse = needs_high_pulse,
                                .settled = (uint64_t)settled};
    json_array_foreach (operands, i, item)
        PUSH(cone->operands, operand_in(item));
    json_array_foreach (assignments, i, item)
        PUSH(cone->assignments, signal_in(item));
    return read_gates(cone, gates);
}

static const char *text_at(const json_t *root, const char *key)
{
    const char *text = json_string_value(json_object_get(root, key));

    return text ? copy_of(text) : NULL;
}

struct pin_logic pin_logic_from_text(const char *text)
{
    json_t *root = text ? json_loads(text, 0, NULL) : NULL, *item;
    struct pin_logic pin_logic = {.cone_doubt = text_at(root, "cone_doubt"),
                                  .trigger_doubt = text_at(root, "trigger_doubt"),
                                  .latch_doubt = text_at(root, "latch_doubt")};
    bool is_whole = !text || read_cone(&pin_logic.cone, json_object_get(root, "cone"));
    size_t i;

    json_array_foreach (json_object_get(root, "triggers"), i, item) {
        struct trigger trigger = {.register_name = ""};
        json_t *cone = NULL;

        json_unpack(item, TRIGGER_FORMAT, &trigger.register_name, &cone);
        trigger.register_name = copy_of(trigger.register_name);
        is_whole &= read_cone(&trigger.cone, cone);
        PUSH(pin_logic.triggers, trigger);
    }
    json_array_foreach (json_object_get(root, "latches"), i, item)
        PUSH(pin_logic.latches, (struct latch){signal_in(json_array_get(item, 0)),
                                               json_is_true(json_array_get(item, 1))});
    if (!is_whole) {
        const char *doubt = "what the cache holds of the design is damaged";

        pin_logic = (struct pin_logic){.cone_doubt = doubt, .latch_doubt = doubt};
    }
    json_decref(root);
    return pin_logic;
}
