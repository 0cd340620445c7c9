/* `- send: {valid: v, ready: r, data: d, words: [0x038, 0x148]}` hands words to the design. */
#include "base/refuse.h"
#include "job/assignment.h"
#include "script/handshake.h"

struct send_step {
    struct step step;
    struct handshake_ports ports;
    LIST(struct wide_value) words;
};

static struct step *read_send(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;
    struct send_step *send = NEW(struct send_step);

    step_check_keys(tree, "valid ready data words");
    send->ports = handshake_read(tree);

    const struct yaml_tree *list = step_key(tree, "words");
    const yaml_trees words = list ? tree_items(list) : (yaml_trees){0};

    if (words.count == 0)
        refuse_at(tree->key_location, "send has no words\n  add 'words: [0x038, 0x148]'");
    EACH (word, words)
        PUSH(send->words, port_value(word->location, tree_text(word, "words")));
    return &send->step;
}

static const void *bind(const struct step *step, struct binding *binding)
{
    const struct send_step *send = (const struct send_step *)step;
    struct handshake *handshake = NEW(struct handshake);

    *handshake = handshake_bind(step, &send->ports, send->words.count, binding);
    EACH (word, send->words)
        check_value_fits(word, handshake->data.count, send->ports.data.text, step->location);
    check_ports_differ(handshake->valid, handshake->data, send->ports.data);
    return handshake;
}

static struct step_outcome act(const void *bound, struct driver *driver, lcd_ps now)
{
    const struct handshake *handshake = bound;
    const struct send_step *send = (const struct send_step *)handshake->step;
    const struct step_outcome outcome = handshake_offer(handshake, driver, now);

    if (!outcome.is_done)
        driver_put_value(driver, handshake->data, &send->words.at[driver->step_acts]);
    return outcome;
}

const struct step_type send_step_type = {.name = "send",
                                         .read = read_send,
                                         .bind = bind,
                                         .act = act,
                                         .watch = handshake_watch,
                                         .progress_text = handshake_progress_text};
