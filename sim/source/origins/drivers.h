/* All that gives a value to each signal of a module. */
#ifndef SOURCE_ORIGINS_DRIVERS_H
#define SOURCE_ORIGINS_DRIVERS_H

#include "source/arguments.h"
#include "source/origins/expression.h"

/* Something that stands in a module or a generate block: an `assign`, an instance, a process or a
 * task. */
struct module_item {
    struct token *first, *last;
    expressions recorded; /* of which it tells in a snapshot */
};

typedef enum {
    DRIVER_CONTINUOUS, /* an `assign`, a net's declaration, a gate or a vendor's cell */
    DRIVER_INSTANCE,   /* an output of a module of the user's */
    DRIVER_STATEMENT
} driver_kind;

/* One use of a module. */
struct module_use {
    const struct unit *unit;
    const char *name;
    struct expression *range; /* of an array of instances, as its `select`; or NULL */
    argument_list arguments;
    struct module_item *item;
    struct table inputs; /* the expression at each input that is followed, by the port's name */
};

struct signal_driver {
    driver_kind kind;
    struct signal_drivers *signal;
    const struct token *at; /* which gives its line */
    struct module_item *item;
    struct expression *target; /* the whole of it */
    struct expression *part;   /* that part of the target which is this signal */
    struct expression *source; /* NULL if it cannot be followed */

    /* For a vendor's pad that may hold a register, a choice with that as its condition. */
    struct expression *is_registered;

    struct module_use *use; /* of an instance */
    const char *port;

    /* Of a statement. */
    struct token *first, *last;
    const struct token *delay, *delay_end; /* of a <= */
    bool is_blocking, is_combinational, is_in_loop;
    bool is_read_again; /* a snapshot shows its source, which is followed as an `assign`'s is */
    int number;         /* from 1, across the design; 0 unless it is shadowed */
    const struct signal_drivers *copied; /* the variable whose origin it takes over, or NULL */
};

typedef LIST(struct signal_driver *) driver_list;

struct signal_drivers {
    const char *name;
    driver_list continuous, statements;
    int record;               /* as in an expression, for a variable's shadows */
    int range_record;         /* which gives its right index, if a part of it may be forced */
    int planes;               /* see shadows.h; 0 if it is always written whole */
    bool has_written_members; /* so that its own statements are not all that write it */
    bool has_inherited;       /* a member has been given the drivers of the whole */
    /* 1 plus the most levels of logic that are still to be followed behind it; 0 if no pin leads to
     * it. */
    int logic_left;
};

struct module_drivers {
    const struct unit *unit;
    struct table signals;     /* by name */
    struct table unprintable; /* the names that are not made of a plain row of bits */
    LIST(struct signal_drivers *) signal_list;
    LIST(struct module_item *) items;
    LIST(struct module_use *) uses;
    driver_list calls; /* of tasks, as statements with no target */
};

struct module_drivers *read_drivers(const struct unit *unit);

/* NULL if it is no signal. A member is driven by all that drives the whole, too. */
struct signal_drivers *drivers_of(struct module_drivers *module, const char *name);
/* The port that the signal is, or is a member of, if that is an input; or NULL. */
const struct net *input_of(const struct module_drivers *module, const char *name);
/* What gives its value to an input of the instance, or to a member of one; or NULL. */
struct expression *source_of_input(const struct module_drivers *user, const struct module_use *use,
                                   const char *name);
/* Its ports have no direction, so any instance that is given one may drive it. */
bool is_interface(const struct unit *unit, const char *name);

/* The name after the `task` that starts the item; NULL if it is no task. */
const char *task_name(const struct module_item *item);

#endif
