#include "elab/net.h"

#include <stdlib.h>
#include <string.h>

#include "base/refuse.h"
#include "base/text.h"
#include "base/units.h"
#include "base/value.h"

enum { MAX_INDEX = 1 << 24 };

int net_width(const struct net *net)
{
    return abs(net->left - net->right) + 1;
}

int net_index(const struct net *net, int offset)
{
    return net->left >= net->right ? net->right + offset : net->right - offset;
}

bool is_scalar(const struct net *net)
{
    return net->left == 0 && net->right == 0;
}

static const char *net_path(const struct net *net)
{
    return *net->scope ? format("%s.%s", net->scope, net->name) : net->name;
}

const char *bit_name(struct net_bit bit)
{
    return is_scalar(bit.net) ? bit.net->name
                              : format("%s[%d]", bit.net->name, net_index(bit.net, bit.offset));
}

static bool holds(const struct net *net, int index)
{
    return (index - net->left) * (int64_t)(index - net->right) <= 0;
}

/* `name` may give any tail of the net's scope. */
static bool is_called(const struct net *net, const char *name,
                      bool (*equal)(const char *, const char *))
{
    const size_t length = strlen(name), own = strlen(net->name);

    if (length <= own)
        return equal(net->name, name);
    if (name[length - own - 1] != '.' || !equal(name + length - own, net->name))
        return false;

    const char *path = net_path(net);
    const size_t whole = strlen(path);

    return whole >= length && equal(path + whole - length, name) &&
           (whole == length || path[whole - length - 1] == '.');
}

bool is_inside(const struct net *inner, const struct net *outer)
{
    const size_t length = strlen(outer->scope);

    return strlen(inner->scope) > length && starts_with(inner->scope, outer->scope) &&
           (length == 0 || inner->scope[length] == '.');
}

/* A name that a port carries down the hierarchy means the outermost net. */
static const struct net *lookup(nets available, const char *name, const int *index,
                                const char *location)
{
    bool (*const comparisons[])(const char *, const char *) = {same, same_ignoring_case};

    for (size_t i = 0; i < COUNT_OF(comparisons); i++) {
        LIST(const struct net *) called = {0};
        const struct net *found = NULL;

        EACH (each, available)
            if (is_called(each, name, comparisons[i]) && (!index || holds(each, *index))) {
                PUSH(called, each);
                if (!found || strlen(each->scope) < strlen(found->scope))
                    found = each;
            }
        EACH (other, called)
            if ((*other)->identity != found->identity && !is_inside(*other, found) &&
                !(same((*other)->scope, found->scope) && same((*other)->name, found->name)) &&
                !same(net_path(found), name))
                refuse_at(location, "'%s' could be %s or %s\n  give the whole name", name,
                          net_path(found), net_path(*other));
        if (found)
            return found;
    }

    /* Vivado parts a probe's instances with '/', and Quartus with '|'. */
    char *dotted = copy_of(name);

    for (char *at = dotted; (at = strpbrk(at, "/|"));)
        *at = '.';
    return same(dotted, name) ? NULL : lookup(available, dotted, index, location);
}

static const struct net *find_net(nets available, const char *name, const char *owner,
                                  const char *location)
{
    const struct net *found = lookup(available, name, NULL, location);
    strings names = {0};

    if (found)
        return found;
    EACH (each, available)
        if (names.count == 0 || !same(names.at[names.count - 1], each->name))
            PUSH(names, strchr(name, '.') ? net_path(each) : each->name);

    const char *noun =
        available.count && available.at[0].direction == NET_INNER ? "signal" : "port";

    refuse_at(location, "%s has no %s '%s'\n  its %ss: %s%s", owner, noun, name, noun,
              listed(names), did_you_mean(name, names));
}

/* Some simulators write a bus as a variable for each bit, so its range is that of them all. */
static void whole_range(nets available, const struct net *part, int *left, int *right)
{
    *left = part->left;
    *right = part->right;
    EACH (each, available)
        if (net_width(part) == 1 && same(each->name, part->name) &&
            same(each->scope, part->scope)) {
            *left = each->left > *left ? each->left : *left;
            *right = each->right < *right ? each->right : *right;
        }
}

net_bits select_bits(nets available, const char *text, const char *owner, const char *location)
{
    char *name = trimmed(text);
    char *bracket = ends_with(name, "]") && !lookup(available, name, NULL, location)
                        ? strrchr(name, '[')
                        : NULL;
    net_bits bits = {0};
    int left, right;

    if (bracket) {
        name[strlen(name) - 1] = '\0';
        *bracket = '\0';
        name = trimmed(name);
    }

    const struct net *named = find_net(available, name, owner, location);

    whole_range(available, named, &left, &right);

    const char *declared = format("%s[%d:%d]", named->name, left, right);

    if (bracket) {
        /* Quartus writes "[7..0]". */
        const char *dots = strstr(bracket + 1, ".."),
                   *colon = dots ? dots : strchrnul(bracket + 1, ':');

        left = (int)parse_integer(location, copy_part(bracket + 1, (size_t)(colon - bracket - 1)),
                                  -MAX_INDEX, MAX_INDEX);
        right = *colon ? (int)parse_integer(location, colon + (dots ? 2 : 1), -MAX_INDEX, MAX_INDEX)
                       : left;
    }
    if (abs(left - right) >= VALUE_MAX_BITS)
        refuse_at(location, "'%s' is wider than the limit of %d bits", text, VALUE_MAX_BITS);
    for (int index = right;; index += left > right ? 1 : -1) {
        const struct net *net =
            holds(named, index) ? named : lookup(available, name, &index, location);

        if (!net)
            refuse_at(location, "%s has no bit %d\n  it is %s", name, index, declared);
        PUSH(bits, (struct net_bit){net, abs(index - net->right)});
        if (index == left)
            return bits;
    }
}

/* Whether each bit is the next one up. A trace may hold a bus as a net for each bit. */
static bool is_in_order(net_bits bits)
{
    for (size_t i = 1; i < bits.count; i++) {
        const struct net_bit low = bits.at[i - 1], high = bits.at[i];

        if (low.net == high.net ? high.offset != low.offset + 1
                                : !same(low.net->name, high.net->name))
            return false;
    }
    return true;
}

const char *bits_text(net_bits bits, bool with_scope)
{
    const struct net *first = bits.at[0].net, *last = bits.at[bits.count - 1].net;
    const char *scope = with_scope && *first->scope ? format("%s.", first->scope) : "";
    const bool in_order = is_in_order(bits);
    strings names = {0};

    if (in_order && first == last && (int)bits.count == net_width(first) &&
        (bits.count > 1 || is_scalar(first)))
        return format("%s%s", scope, first->name);
    if (in_order && bits.count > 1 && same(first->name, last->name))
        return format("%s%s[%d:%d]", scope, first->name,
                      net_index(last, bits.at[bits.count - 1].offset),
                      net_index(first, bits.at[0].offset));
    for (size_t i = bits.count; i-- > 0;)
        PUSH(names, format("%s%s", scope, bit_name(bits.at[i])));
    return joined(names, ",");
}
