#include "wiring/select.h"

#include <stdlib.h>
#include <string.h>

#include "base/refuse.h"
#include "base/text.h"
#include "base/units.h"

enum { MOST_INDEX = 1 << 24 };

int net_width(const net *of)
{
    return abs(of->left - of->right) + 1;
}

int net_index(const net *of, int offset)
{
    return of->left >= of->right ? of->right + offset : of->right - offset;
}

bool is_scalar(const net *of)
{
    return of->left == 0 && of->right == 0;
}

static const char *net_path(const net *of)
{
    return *of->scope ? format("%s.%s", of->scope, of->name) : of->name;
}

const char *bit_name(net_bit bit)
{
    return is_scalar(bit.of) ? bit.of->name
                             : format("%s[%d]", bit.of->name, net_index(bit.of, bit.offset));
}

static bool holds(const net *of, int index)
{
    return (index - of->left) * (int64_t)(index - of->right) <= 0;
}

/* `name` may give any tail of the net's scope. */
static bool is_called(const net *of, const char *name, bool (*equal)(const char *, const char *))
{
    const size_t length = strlen(name), own = strlen(of->name);

    if (length <= own)
        return equal(of->name, name);
    if (name[length - own - 1] != '.' || !equal(name + length - own, of->name))
        return false;

    const char *path = net_path(of);
    const size_t whole = strlen(path);

    return whole >= length && equal(path + whole - length, name) &&
           (whole == length || path[whole - length - 1] == '.');
}

bool is_inside(const net *inner, const net *outer)
{
    const size_t length = strlen(outer->scope);

    return strlen(inner->scope) > length && starts_with(inner->scope, outer->scope) &&
           (length == 0 || inner->scope[length] == '.');
}

/* A name that a port carries down the hierarchy means the outermost net. */
static const net *lookup(nets available, const char *name, const int *index, const char *place)
{
    bool (*const comparisons[])(const char *, const char *) = {same, same_ignoring_case};

    for (size_t i = 0; i < COUNT_OF(comparisons); i++) {
        LIST(const net *) called = {0};
        const net *found = NULL;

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
                refuse_at(place, "'%s' could be %s or %s\n  give the whole name", name,
                          net_path(found), net_path(*other));
        if (found)
            return found;
    }
    return NULL;
}

static const net *find_net(nets available, const char *name, const char *owner, const char *place)
{
    const net *found = lookup(available, name, NULL, place);
    strings names = {0};

    if (found)
        return found;
    EACH (each, available)
        if (names.count == 0 || !same(names.at[names.count - 1], each->name))
            PUSH(names, strchr(name, '.') ? net_path(each) : each->name);

    const char *noun =
        available.count && available.at[0].direction == NET_INNER ? "signal" : "port";

    refuse_at(place, "%s has no %s '%s'\n  its %ss: %s%s", owner, noun, name, noun, listed(names),
              did_you_mean(name, names));
}

/* Some simulators write a bus as a variable for each bit, so its range is that of them all. */
static void whole_range(nets available, const net *part, int *left, int *right)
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

net_bits select_bits(nets available, const char *text, const char *owner, const char *place)
{
    char *name = trimmed(text);
    char *bracket =
        ends_with(name, "]") && !lookup(available, name, NULL, place) ? strrchr(name, '[') : NULL;
    net_bits bits = {0};
    int left, right;

    if (bracket) {
        name[strlen(name) - 1] = '\0';
        *bracket = '\0';
        name = trimmed(name);
    }

    const net *named = find_net(available, name, owner, place);

    whole_range(available, named, &left, &right);

    const char *declared = format("%s[%d:%d]", named->name, left, right);

    if (bracket) {
        const char *colon = strchrnul(bracket + 1, ':');

        left = (int)parse_integer(place, copy_part(bracket + 1, (size_t)(colon - bracket - 1)),
                                  -MOST_INDEX, MOST_INDEX);
        right = *colon ? (int)parse_integer(place, colon + 1, -MOST_INDEX, MOST_INDEX) : left;
    }
    if (abs(left - right) >= VALUE_MOST_BITS)
        refuse_at(place, "'%s' is wider than the limit of %d bits", text, VALUE_MOST_BITS);
    for (int index = right;; index += left > right ? 1 : -1) {
        const net *of = holds(named, index) ? named : lookup(available, name, &index, place);

        if (!of)
            refuse_at(place, "%s has no bit %d\n  it is %s", name, index, declared);
        PUSH(bits, (net_bit){of, abs(index - of->right)});
        if (index == left)
            return bits;
    }
}

const char *bits_text(net_bits bits, bool with_scope)
{
    const net *first = bits.at[0].of, *last = bits.at[bits.count - 1].of;
    const char *scope = with_scope && *first->scope ? format("%s.", first->scope) : "";
    const bool in_order = bits.at[0].offset <= bits.at[bits.count - 1].offset;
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
