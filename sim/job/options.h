/* The table of options. The flags, the keys of a bench file and --help are all made from it. */
#ifndef JOB_OPTIONS_H
#define JOB_OPTIONS_H

#include "job/job.h"
#include "job/yaml_tree.h"

struct option_row;

/* One value for one option, as it was written. */
struct setting {
    const struct option_row *option;
    const char *text, *location;
    const char *folder;           /* the bench file's, which paths start from; NULL for a flag */
    const struct yaml_tree *tree; /* in place of `text`, for an OPTION_TREE */
};

typedef LIST(struct setting) settings;

/* With none of these, an option has one value, and a flag replaces the bench's. */
enum {
    OPTION_REPEATS = 1 << 0, /* flags add to the bench's values, except as the next two say */
    OPTION_BY_NAME = 1 << 1, /* flags replace the bench's values of the same NAME */
    OPTION_ROWS = 1 << 2,    /* text kept as typed, even if empty; flags replace every row */
    OPTION_MAPS = 1 << 3,    /* NAME=VALUE, which a bench may give as a mapping */
    OPTION_PATH = 1 << 4,
    OPTION_SWITCH = 1 << 5,
    OPTION_BENCH_ONLY = 1 << 6,
    OPTION_TREE = 1 << 7,      /* takes its YAML whole */
    OPTION_DASHED = 1 << 8,    /* its value may look like a flag */
    OPTION_LIST = 1 << 9,      /* a file list: replaced by its settings, so it has no `apply` */
    OPTION_NOT_LIVE = 1 << 10, /* it needs a run that ends by itself, or that is run twice */
    OPTION_ENDS_RUN =
        1 << 11, /* it does nothing else, so `live` leaves it out and does not refuse */
    OPTION_NOT_PROVED = 1 << 12 /* a proof cannot honour it, so `prove` does not offer it */
};

struct option_row {
    const char *name;
    const char *argument; /* for --help; NULL with a switch or with `choices` */
    const char *help;
    const char *group;
    unsigned commands; /* of command_kind */
    void (*apply)(struct job *job, const struct setting *setting);
    unsigned traits;
    char letter;
    const char *choices; /* "typ|slow"; `apply` gets one of them, spelt as here */
};

/* In the order in which they are applied and shown. NULL past the last. */
const struct option_row *option_at(size_t index);
/* By name or letter, in any letter case and with `_` for `-`. NULL if there is none. */
const struct option_row *option_find(const char *name);
bool command_takes(unsigned command, const struct option_row *option);
/* The names, each after `prefix`, of the options that `command` takes and that lack `without`. */
strings option_names(command_kind command, unsigned without, const char *prefix);

/* Applies them in the table's order. Those of one option keep their own order. */
void apply_settings(struct job *job, settings all);

bool is_given(settings all, const char *name);

/* The two halves of job_read. *bench becomes the bench file's path, if one is named. */
settings settings_read(command_kind command, strings arguments, const char **bench);
struct job *job_from_settings(command_kind command, settings all, const char *bench);
/* The same, with is_module_open. If no module is given, the commonest stands in. */
struct job *job_for_any_module(command_kind command, settings all, const char *bench);

/* The path that a setting's `text` names, ready to open. */
const char *setting_path(const struct setting *setting, const char *text);

/* Whether this value of the option is a path. A module's may be a path or a name. */
bool option_takes_path(const struct option_row *option, const char *text);

#endif
