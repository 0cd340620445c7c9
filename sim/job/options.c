#include "job/options.h"

#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/refuse.h"
#include "job/apply.h"
#include "job/lookup.h"
#include "job/module_file.h"

static const char display[] = "The display", design[] = "The design",
                  driving[] = "Wiring and driving", expecting[] = "What must be true",
                  judging[] = "How hard to judge", output[] = "Output", capture[] = "The capture",
                  routed[] = "The routed design", page[] = "The live page",
                  suite[] = "The suite; any flag of run is passed on to each run",
                  bench[] = "Only in a bench file";

enum {
    RUN = COMMAND_RUN,
    CHECK = COMMAND_CHECK,
    SUITE = COMMAND_REGRESS,
    BOTH = RUN | CHECK,
    WITH_MODULE = BOTH | COMMAND_MODULES,
    NAMED = OPTION_REPEATS | OPTION_MAPS | OPTION_BY_NAME,
    PATHS = OPTION_REPEATS | OPTION_PATH
};

/* The module comes first, since most of the rest are checked against it. */
static const struct option_row table[] = {
    {"module", "NAME|FILE", "a display that 'lcdcosim modules' lists, or your own in FILE.yaml",
     display, BOTH, .apply = apply_module},
    {"bus", "KIND", "6800, 8080, serial, serial3 or i2c, where the module has a choice", display,
     WITH_MODULE, .apply = apply_bus},
    {"vdd", "VOLTS", "the supply, which selects the timing table: 3.3", display, WITH_MODULE,
     .apply = apply_vdd},
    {"osc", "RATE", "the chip's oscillator, in place of the typical one: 170kHz", display, BOTH,
     .apply = apply_osc},
    {"i2c-address", "ADDRESS", "the module's 7-bit address: 0x27 (default: the first that is used)",
     display, BOTH, .apply = apply_model_option},
    {"i2c-map", "P0,...,P7", "the backpack's wiring (default: rs,rw,e,bl,db4,db5,db6,db7)", display,
     BOTH, .apply = apply_model_option},

    {"top", "NAME", "the top module (default: guessed)", design, RUN, .apply = apply_top},
    {"file-list", "LIST", "a file list, whose paths start from the current folder", design, RUN,
     .traits = PATHS | OPTION_LIST, .letter = 'f'},
    {"local-list", "LIST", "a file list, whose paths start from its own folder", design, RUN,
     .traits = PATHS | OPTION_LIST, .letter = 'F'},
    {"include", "DIR", "a folder to search for included files; also +incdir+DIR", design, RUN,
     apply_include, PATHS, .letter = 'I'},
    {"libext", "SUFFIX", "how the files in a library folder end (default: .v and .sv)", design, RUN,
     apply_library_suffix, .traits = OPTION_REPEATS},
    {"library", "FILE", "a file to build only if the design uses a module in it", design, RUN,
     apply_library_file, PATHS, .letter = 'v'},
    {"library-dir", "DIR", "a folder of such files, each named after its module", design, RUN,
     apply_library_folder, PATHS, .letter = 'y'},
    {"define", "NAME[=VALUE]", "a macro; also +define+NAME=VALUE", design, RUN, apply_define, NAMED,
     .letter = 'D'},
    {"param", "NAME=VALUE", "a parameter of the top module", design, RUN, apply_param,
     .traits = NAMED},
    {"sim", SIMULATORS, "the simulator (default: the fastest that can run the design)", design, RUN,
     .apply = apply_sim},
    {"sim-flag", "FLAG", "an argument for the simulator's compiler, passed as it is", design, RUN,
     apply_sim_flag, .traits = OPTION_REPEATS | OPTION_DASHED},
    {"power-up", NULL, "what a register with no initial value holds (default: zero)", design, RUN,
     apply_power_up, OPTION_NOT_PROVED, .choices = "zero|random|x"},
    {"warm-start", NULL, "also run with the display as an FPGA reload may leave it", design, RUN,
     apply_warm_start, .traits = OPTION_SWITCH | OPTION_NOT_LIVE | OPTION_NOT_PROVED},

    {"clock", "[PORT=]RATE", "a clock: 50MHz, or clk=50MHz", driving, BOTH, apply_clock,
     .traits = OPTION_REPEATS | OPTION_MAPS},
    {"reset", "PORT[:low|:high]", "the reset and its active level, or none (default: guessed)",
     driving, RUN, .apply = apply_reset},
    {"set", "PORT=VALUE[@TIME]", "drive an input; the others rest at 0, or at 1 if pulled up",
     driving, RUN, apply_set, .traits = NAMED},
    {"pin", "PIN=PORT", "wire a pin: e=lcd_en, 'db=gpio[7:0]', 'cs1=!cs[0]', rw=0", driving, BOTH,
     apply_pin, .traits = NAMED},
    {"time", "TIME", "how long to simulate: 200ms (default: until the screen settles)", driving,
     RUN, apply_time, .traits = OPTION_NOT_LIVE | OPTION_ENDS_RUN},
    {"timeout", "TIME", "give up after this much wall-clock time: 60s", driving, BOTH | SUITE,
     apply_timeout, .traits = OPTION_NOT_LIVE | OPTION_ENDS_RUN},
    {"seed", "NUMBER", "the seed of random stimulus, power-up and placement (default: 1)", driving,
     RUN | SUITE, .apply = apply_seed},

    {"route", "FPGA", "place and route, and judge with real delays: ice40-hx1k[-PACKAGE]", routed,
     RUN, apply_route, .traits = OPTION_NOT_LIVE | OPTION_NOT_PROVED},
    {"pcf", "FILE", "where the pins go (default: the project's own, or anywhere)", routed, RUN,
     apply_pcf, .traits = OPTION_PATH | OPTION_NOT_LIVE | OPTION_NOT_PROVED},
    {"netlist", "FILE", "judge this netlist, as JSON or Verilog, from a flow of your own", routed,
     RUN, apply_netlist, .traits = OPTION_PATH | OPTION_NOT_PROVED},
    {"sdf", "FILE", "the delays of that netlist", routed, RUN, apply_sdf,
     .traits = OPTION_PATH | OPTION_NOT_LIVE | OPTION_NOT_PROVED},

    {"sample-rate", "RATE", "the analyser's rate: 24MHz (default: the file's, or exact edges)",
     capture, CHECK, .apply = apply_sample_rate},
    {"mid-stream", NULL, "the recording began after the display's start-up", capture, CHECK,
     apply_mid_stream, .traits = OPTION_SWITCH},

    {"update-golden", NULL, "save the screens as the expected ones, if nothing else fails",
     expecting, BOTH | SUITE, apply_update_golden, .traits = OPTION_SWITCH | OPTION_NOT_LIVE},
    {"expect-text", "LINE", "a row of the final screen, from the top; later rows must be blank",
     expecting, BOTH, apply_expect_text, .traits = OPTION_REPEATS | OPTION_ROWS},
    {"expect-screen", "FILE", "the final screen: a screen.txt, PNG, PPM or PBM", expecting, BOTH,
     apply_expect_screen, .traits = OPTION_PATH},
    {"tolerance", "LEVELS", "how far red, green or blue may be from an expected picture's, of 255",
     expecting, BOTH, .apply = apply_tolerance},
    {"compare-ram", "PATH", "a memory in the design that the module's RAM must match", expecting,
     RUN, .apply = apply_compare_ram},
    {"max-lag", "TIME", "how long the module's RAM may lag behind what it must match", expecting,
     RUN, .apply = apply_max_lag},

    {"corner", NULL, "assume a typical display chip, or the slowest (default: typ)", judging, BOTH,
     apply_corner, .choices = "typ|slow"},
    {"limit", "SYMBOL=TIME", "replace a datasheet limit or wait: tAS=60ns", judging, BOTH,
     apply_limit, .traits = NAMED},
    {"skew", "TIME", "allow for board skew: shorten each time between two pins by this", judging,
     BOTH, .apply = apply_skew},
    {"powered-for", "TIME", "how long the module has already had power at time 0", judging, BOTH,
     .apply = apply_powered_for},
    {"waive", "RULE", "report a rule without failing; 'lcdcosim rules' lists them", judging, BOTH,
     apply_waive, .traits = OPTION_REPEATS},
    {"strict", NULL, "fail on a warning too", judging, BOTH, apply_strict, .traits = OPTION_SWITCH},

    {"out", "DIR", "where the reports go (default: " DEFAULT_OUT_FOLDER ")", output, BOTH | SUITE,
     apply_out, .traits = OPTION_PATH},
    {"verbose", NULL, "on a pass too, print each guess with its reason and its flag", output, BOTH,
     apply_verbose, .traits = OPTION_SWITCH},
    {"waves", NULL, "the waveform of the pins (default: vcd)", output, BOTH, apply_waves,
     .choices = "vcd|fst|none"},
    {"no-fold", NULL, "keep every pixel in the waveform and transfers.txt", output, BOTH,
     apply_no_fold, .traits = OPTION_SWITCH},
    {"trace-design", NULL, "add the design's own signals to the waveform", output, RUN,
     apply_trace_design, .traits = OPTION_SWITCH | OPTION_NOT_LIVE},

    {"line-coverage", NULL, "Verilator's line and toggle coverage of the design, as lcov", output,
     RUN, apply_line_coverage, .traits = OPTION_SWITCH | OPTION_NOT_LIVE},
    {"format", NULL, "for Quartus or Vivado (default: sdc, or xdc for a Vivado project)", output,
     COMMAND_CONSTRAINTS, apply_format, .choices = "sdc|xdc"},

    {"port", "NUMBER", "the page's port on 127.0.0.1 (default: any that is free)", page,
     .commands = COMMAND_LIVE},
    {"no-browser", NULL, "only print the page's address", page, COMMAND_LIVE,
     .traits = OPTION_SWITCH},

    {"jobs", "N", "how many runs at once (default: one for each processor)", suite, SUITE,
     .letter = 'j'},
    {"shard", "K/N", "run only every Nth run, from the Kth", suite, .commands = SUITE},
    {"list", NULL, "show the runs, and run nothing", suite, SUITE, .traits = OPTION_SWITCH},
    {"filter", "PATTERN", "only the runs whose name contains this", suite, SUITE,
     .traits = OPTION_REPEATS},
    {"fail-fast", NULL, "stop at the first failure", suite, SUITE, .traits = OPTION_SWITCH},
    {"rerun-failed", NULL, "only the runs that did not pass last time, in the same --out", suite,
     SUITE, .traits = OPTION_SWITCH},
    {"min-coverage", "PERCENT", "fail if functional coverage is below this", suite,
     .commands = SUITE},
    {"merge", NULL, "the paths are shards' output folders: make one suite of them", suite, SUITE,
     .traits = OPTION_SWITCH},
    {"slurm", NULL, "submit the shards as a Slurm job array, wait, and merge", suite, SUITE,
     .traits = OPTION_SWITCH},
    {"tasks", "N", "how many shards to submit (default: 4)", suite, .commands = SUITE},
    {"sbatch-flag", "FLAG", "an argument for sbatch", suite, SUITE,
     .traits = OPTION_REPEATS | OPTION_DASHED},

    {"matrix", "{OPTION: [VALUE...]}", "run once for each combination", bench, SUITE,
     .traits = OPTION_BENCH_ONLY | OPTION_TREE},
    {"expect-fail", "[RULE...]", "it must fail, by exactly these rules", bench, SUITE,
     .traits = OPTION_BENCH_ONLY | OPTION_REPEATS},
    {"version", "1|2", "the format's version; in 1, strict counts only the warnings of 0.1", bench,
     BOTH, apply_version, .traits = OPTION_BENCH_ONLY},
    {"sources", "[FILE...]", "files, folders, patterns or a project, relative to the bench", bench,
     RUN, apply_source, .traits = OPTION_BENCH_ONLY | PATHS},
    {"trace", "FILE", "the waveform or capture, relative to the bench file", bench, CHECK,
     apply_trace, .traits = OPTION_BENCH_ONLY | OPTION_PATH},
    {"stimulus", "[STEP...]", "steps to take in order, after reset", bench, BOTH, apply_stimulus,
     .traits = OPTION_BENCH_ONLY | OPTION_TREE},
};

const struct option_row *option_at(size_t index)
{
    return index < COUNT_OF(table) ? &table[index] : NULL;
}

static char *replaced(char *text, char old, char by)
{
    for (char *at = text; (at = strchr(at, old)); at++)
        *at = by;
    return text;
}

const struct option_row *option_find(const char *name)
{
    const char *plain = replaced(lower_case(name), '_', '-');
    const struct option_row *found = NULL;

    for (const struct option_row *row = table; row < table + COUNT_OF(table); row++) {
        const char letter[] = {row->letter, '\0'};

        if (same(plain, row->name) || (row->letter && same(name, letter)))
            return row;
        if (row->letter && same_ignoring_case(name, letter))
            found = row;
    }
    return found;
}

bool command_takes(unsigned command, const struct option_row *option)
{
    return (option->commands & command) &&
           !((command & COMMAND_LIVE) && (option->traits & OPTION_NOT_LIVE)) &&
           !((command & COMMAND_PROVE) && (option->traits & OPTION_NOT_PROVED));
}

strings option_names(command_kind command, unsigned without, const char *prefix)
{
    strings names = {0};

    for (const struct option_row *row = table; row < table + COUNT_OF(table); row++)
        if (command_takes(command, row) && !(row->traits & without))
            PUSH(names, format("%s%s", prefix, row->name));
    return names;
}

bool is_given(settings all, const char *name)
{
    EACH (setting, all)
        if (same(setting->option->name, name))
            return true;
    return false;
}

const char *setting_path(const struct setting *setting, const char *text)
{
    const char *path = path_in(setting->folder, text);

    /* A bench file from Windows may part its folders with backslashes. */
    if (setting->folder && access(path, F_OK) != 0)
        return path_in(setting->folder, replaced(copy_of(text), '\\', '/'));
    return path;
}

static void apply_one(struct job *job, struct setting setting)
{
    const struct option_row *option = setting.option;

    if (!(option->traits & (OPTION_ROWS | OPTION_PATH | OPTION_TREE)))
        setting.text = trimmed(setting.text);
    if (!(option->traits & (OPTION_ROWS | OPTION_TREE)) && !*setting.text)
        refuse_at(setting.location, "%s needs a value\n  %s", option->name, option->help);
    if (option->choices)
        setting.text =
            chosen(setting.location, option->name, setting.text, split(option->choices, '|'));
    option->apply(job, &setting);
}

void apply_settings(struct job *job, settings all)
{
    for (const struct option_row *row = table; row < table + COUNT_OF(table); row++)
        EACH (setting, all)
            if (setting->option == row)
                apply_one(job, *setting);
}

bool option_takes_path(const struct option_row *option, const char *text)
{
    return option->traits & OPTION_PATH || (option->apply == apply_module && is_module_path(text));
}
