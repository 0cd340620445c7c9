/* What each option does to the job. Each refuses a bad value at the place where it was written. */
#ifndef JOB_APPLY_H
#define JOB_APPLY_H

#include "job/options.h"

#define SIMULATORS "verilator|icarus|ghdl"

typedef void applier(struct job *job, const struct setting *setting);

/* apply_module.c: the display, and how hard to judge */
applier apply_module, apply_bus, apply_vdd, apply_osc;
/* For a setting of a bus or a chip, which the library takes under the option's own name. */
applier apply_model_option;
applier apply_corner, apply_limit, apply_skew, apply_powered_for, apply_waive, apply_strict;

/* apply_design.c: the design, and what to write */
applier apply_version, apply_source, apply_top, apply_include, apply_define, apply_param;
applier apply_sim, apply_sim_flag, apply_power_up, apply_warm_start;
applier apply_out, apply_waves, apply_no_fold, apply_trace_design, apply_line_coverage,
    apply_format, apply_verbose;

/* A file that is named twice is built once. */
void add_source(struct job *job, const char *location, const char *path);

/* library.c */
applier apply_library_suffix, apply_library_file, apply_library_folder;
void add_needed_library_files(struct job *job);

/* apply_drive.c: how the design is wired and driven */
applier apply_clock, apply_reset, apply_set, apply_pin, apply_time, apply_timeout, apply_seed;

/* apply_route.c: the routed design */
applier apply_route, apply_pcf, apply_netlist, apply_sdf;
/* Refuses those options where they do not go together. */
void check_routing(const struct job *job);

/* apply_trace.c: a recording */
applier apply_trace, apply_sample_rate, apply_mid_stream;

/* apply_expect.c */
applier apply_update_golden, apply_expect_text, apply_expect_screen, apply_tolerance,
    apply_compare_ram, apply_max_lag;

/* stimulus.c */
applier apply_stimulus;

/* Gives the rows that the expected text leaves out, as blanks. */
void complete_expected_text(struct job *job);

#endif
