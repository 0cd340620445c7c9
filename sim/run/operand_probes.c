#include "run/operand_probes.h"

#include "base/refuse.h"

/* Each is one more simulation. */
enum { MOST_PAGES = 6 };

static const struct net probed_net = {"operands", "", PROBE_COUNT - 1, 0, NET_INNER, 0};

size_t probe_operand(struct operand_probes *probes, const struct operand *operand)
{
    struct probed_operand probed = {operand, 0, probes->first_spare_probe, 0};

    EACH (known, probes->operands) {
        if (same(known->operand->path, operand->path) &&
            same(known->operand->range, operand->range))
            return (size_t)(known - probes->operands.at);
        probed.page = known->page;
        probed.first_probe = known->first_probe + known->operand->width;
    }
    if (probed.first_probe + operand->width > PROBE_COUNT) {
        probed.page++;
        probed.first_probe = probes->first_spare_probe;
    }
    if (probed.page >= MOST_PAGES || probes->operands.count >= MOST_OPERANDS ||
        probed.first_probe + operand->width > PROBE_COUNT)
        refuse("its logic reads too many registers");
    probes->page_count = probed.page + 1;
    PUSH(probes->operands, probed);
    return probes->operands.count - 1;
}

uint64_t probes_of(const struct probed_operand *probed)
{
    return ((UINT64_C(1) << probed->operand->width) - 1) << probed->first_probe;
}

void add_operand_probes(struct operand_probes *probes, struct harness *harness)
{
    const net_bits inputs = harness->inputs;
    struct buffer text = {0};
    strings terms = {0};

    harness->inputs = (net_bits){0};
    EACH (input, inputs)
        PUSH(harness->inputs, *input);
    EACH (probed, probes->operands) {
        const struct operand *operand = probed->operand;
        const int number = (int)(probed - probes->operands.at);

        probed->input = harness_input(harness, (struct net_bit){&probed_net, number});
        append_format(&text, "    wire [%d:0] operand%d = dut.%s;\n", operand->whole_width - 1,
                      number, operand->path);
        PUSH(terms,
             format("(inputs[%zu] ? {%d'b0, operand%d[%d:%d]} << %d : %d'b0)", probed->input,
                    PROBE_COUNT - operand->width, number, operand->offset + operand->width - 1,
                    operand->offset, probed->first_probe, PROBE_COUNT));
        for (int i = probed->first_probe; i < probed->first_probe + operand->width; i++)
            harness->probed[i] = (struct net_bit){&probed_net, i};
    }
    append_format(&text, "    wire [%d:0] %s = %s;\n", probed_net.left, probed_net.name,
                  joined(terms, " |\n        "));
    harness->own_net = &probed_net;
    harness->own_net_code = text_of(&text);
}

operand_set operands_on_page(const struct operand_probes *probes, int page)
{
    operand_set set = 0;

    for (size_t i = 0; i < probes->operands.count; i++)
        set |= (operand_set)(probes->operands.at[i].page == page) << i;
    return set;
}

void show_operands(const struct operand_probes *probes, operand_set shown, uint32_t *inputs)
{
    for (size_t i = 0; i < probes->operands.count; i++) {
        const size_t input = probes->operands.at[i].input;

        inputs[input / 32] &= ~(UINT32_C(1) << input % 32);
        inputs[input / 32] |= (uint32_t)(shown >> i & 1) << input % 32;
    }
}
