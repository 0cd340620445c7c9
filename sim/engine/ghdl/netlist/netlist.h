/* The Verilog that `ghdl --synth` writes, taken apart so that its faults can be mended.
 *
 * That Verilog is a netlist in a fixed layout: one statement for each gate, with nothing but names
 * and constants as operands. A statement is kept as a list of words. The name of a net starts with
 * a backslash, so it is never taken for a keyword, by us or by a simulator. Names that we add have
 * two underscores together, which no VHDL name has. */
#ifndef ENGINE_GHDL_NETLIST_NETLIST_H
#define ENGINE_GHDL_NETLIST_NETLIST_H

#include "base/hash.h"
#include "base/text.h"
#include "elab/net.h"

/* In the VHDL. */
struct origin {
    size_t file;
    int line; /* 0 if GHDL gave none */
};

/* The note of "assign wire = a | b ;" where that joins two drivers, of which one should be Z. */
#define RESOLVER "resolver"

/* The note of a gate that gives a vector with one part replaced, at an index that varies. */
#define INSERTION "(dyn_insert)"
/* That of one that takes such a part out. */
#define EXTRACTION "(dyn_extract)"

/* Where the value starts among the words of "assign wire = value ;". */
enum { VALUE = 3 };

struct gate {
    strings words;    /* none if it has been removed */
    const char *note; /* GHDL's comment, such as "smod"; or "" */
    struct origin origin;
};

struct wire {
    struct net net; /* its name has the backslash; GHDL numbers the bits from 0 */
    bool is_register;
    const char *value;   /* a constant's, or a register's at power-on; or NULL */
    struct gate *driver; /* the `assign` that drives it; set by mend_module */
    bool may_float;      /* it can be Z; set by lower_tristates */
};

struct connection {
    const char *name; /* of the port or parameter, with no backslash */
    const char *value;
};

typedef LIST(struct connection) connections;

struct cell_instance {
    const char *type, *name; /* with no backslash */
    const struct netlist_module *module;
    connections parameters, ports;
    struct origin origin;
};

/* A signal that counts with no clock. */
struct runaway {
    const char *name;
    struct origin origin;
};

struct netlist_module {
    const char *name;
    LIST(struct wire *) wires; /* the ports come first */
    struct table wires_by_name, memory_names;
    LIST(struct gate *) gates;
    LIST(struct cell_instance) instances;
    LIST(struct runaway) runaways; /* that step_runaways has made registers of */
    bool is_foreign; /* it stands for a component that has no entity, and is not written */
};

typedef LIST(struct netlist_module *) netlist_modules;

/* Each module comes after those that it uses. `folder` is where GHDL found the
 * `file_count` sources. */
netlist_modules read_netlist(const char *verilog, const char *folder, size_t file_count);

strings verilog_words(const char *text);
/* NULL if the word names no wire. */
struct wire *wire_called(const struct netlist_module *module, const char *word);
struct wire *add_wire(struct netlist_module *module, const char *name, int width);
void add_gate(struct netlist_module *module, const char *text, struct origin origin);
/* Of a wire or a constant; 0 for any other word. */
int word_width(const struct netlist_module *module, const char *word);
/* Whether it has a driver, and stands for no signal, variable or port of the VHDL. */
bool is_plain_gate(const struct wire *wire);
/* One bit of it, counted from the right, as an expression. */
const char *wire_bit(const struct wire *wire, int offset);

/* Refuses, as an ERROR_ENGINE, a netlist that has a form which we do not know. */
_Noreturn void refuse_netlist(const struct netlist_module *module, const char *what);

/* These two refuse what the mends could not safely take apart. */
void check_numbers(const struct netlist_module *module, strings words);
void check_gates(const struct netlist_module *module);

/* Such as 8'b01 or 4'bZ. */
bool is_constant(const char *word);
/* All its bits, the leftmost first. */
char *constant_bits(const char *word);

/* Mends what the writer gets wrong. `vhdl` is the same netlist as `--out=raw-vhdl` gives it. */
void mend_module(struct netlist_module *module, const char *vhdl, bool steps_runaways);

/* The first step of mend_module. */
void mend_selects(struct netlist_module *module);

/* These are for the last steps of mend_module, which has by then set each wire's `driver`. */

/* The bits of a constant, or of aliases, slices and concatenations of constants; otherwise NULL. */
const char *constant_value(const struct netlist_module *module, const char *word);
/* Makes every first value a constant, and gives it to the bits of a signal that nothing drives. */
void fold_first_values(struct netlist_module *module);
/* Makes the registers of the edges that were hidden from GHDL, and has each register with an
 * asynchronous load follow its value. */
void infer_registers(struct netlist_module *module);
/* Makes the registers that GHDL has left as gates on a clock's edge. `clocks` has the clock of each
 * wire that stands for an edge. */
void make_missing_registers(struct netlist_module *module, const struct table *clocks);
/* Has each signal that counts with no clock take one step for each change of its other inputs. */
void step_runaways(struct netlist_module *module);
/* Drops the first value of each wire that a gate drives, unless it is a latch. */
void keep_first_values_of_latches(struct netlist_module *module);
/* Has a memory that is one long register store only the word that is written. */
void write_memories_in_place(struct netlist_module *module);

/* Leaves Z on nothing but ports, and joins two-way ports of instances straight to the module's.
 * Call it for the modules in their order, after mend_module. */
void lower_tristates(struct netlist_module *module);

/* GHDL numbers its registers. This names each after its signal, with REGISTER_ENDING. Call it after
 * mend_module. */
void name_registers(struct netlist_module *module);

/* Declares a port with the range that it has in the VHDL. Call it before lower_tristates. */
void restore_range(struct netlist_module *module, const struct net *port);

/* Makes the array `name` one that an engine can watch: an array of `width`-bit words, with the
 * lowest VHDL index first. Returns false if synthesis has not kept it whole. */
bool expose_array(struct netlist_module *module, const char *name, int width, bool ascends);

/* Writes it at `path`, with each statement on the line that it has in the VHDL file `file`. */
void write_module(const struct netlist_module *module, size_t file, const char *path);

#endif
