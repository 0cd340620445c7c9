#include "ip/core_wrapper.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"

#define FLAG "false true"

enum { OPENING_BYTES = 8192 };

/* A wrapper's parameter, and the .xco setting that it stands for. If there are `choices`, the
 * parameter's value is an index into them. In a name, '#' stands for each port's letter. */
struct renaming {
    const char *parameter, *setting, *choices;
};

static const struct renaming block_memory[] = {
    {"c_mem_type", "memory_type",
     "single_port_ram simple_dual_port_ram true_dual_port_ram single_port_rom dual_port_rom"},
    {"c_write_depth_a", "write_depth_a", NULL},
    {"c_write_width_#", "write_width_#", NULL},
    {"c_read_width_#", "read_width_#", NULL},
    {"c_write_mode_#", "operating_mode_#", NULL},
    {"c_read_latency_#", "read_latency_#", NULL},
    {"c_has_en#", "enable_#", "always_enabled use_pin"},
    {"c_has_rst#", "use_rst#_pin", FLAG},
    {"c_has_ssr#", "use_ssr#_pin", FLAG},
    {"c_has_regce#", "use_regce#_pin", FLAG},
    {"c_has_mem_output_regs_#", "register_port#_output_of_memory_primitives", FLAG},
    {"c_has_mux_output_regs_#", "register_port#_output_of_memory_core", FLAG},
    {"c_init#_val", "output_reset_value_#", NULL},
    {"c_rst_priority_#", "reset_priority_#", NULL},
    {"c_rstram_#", "reset_memory_latch_#", FLAG},
    {"c_rst_type", "reset_type", NULL},
    {"c_use_byte_wea", "use_byte_write_enable", FLAG},
    {"c_byte_size", "byte_size", NULL},
    {"c_load_init_file", "load_init_file", FLAG},
    {"c_init_file_name", "coe_file", NULL},
    {"c_use_default_data", "fill_remaining_memory_locations", FLAG},
    {"c_default_data", "remaining_memory_locations", NULL},
    {"c_interface_type", "interface_type", "native axi4"},
    {"c_use_bram_block", "use_bram_block", "stand_alone bram_controller"},
    {"c_use_ecc", "ecctype", "no_ecc builtin_ecc"},
    {"c_enable_32bit_address", "enable_32bit_address", FLAG},
    {"c_mux_pipeline_stages", "pipeline_stages", NULL},
    {"c_en_sleep_pin", "en_sleep_pin", FLAG},
    {0}};

static const struct renaming distributed_memory[] = {
    {"c_mem_type", "memory_type", "rom single_port_ram dual_port_ram srl16 simple_dual_port_ram"},
    {"c_depth", "depth", NULL},
    {"c_width", "data_width", NULL},
    {"c_default_data", "default_data", NULL},
    {"c_mem_init_file", "coefficient_file", NULL},
    {"c_reg_a_d_inputs", "input_options", "non_registered registered"},
    {"c_reg_dpra_input", "dual_port_address", "non_registered registered"},
    {"c_has_i_ce", "input_clock_enable", FLAG},
    {"c_pipeline_stages", "pipeline_stages", NULL},
    {"c_qce_joined", "common_output_ce", FLAG},
    {"c_has_qspo_ce", "single_port_output_clock_enable", FLAG},
    {"c_has_qdpo_ce", "dual_port_output_clock_enable", FLAG},
    {"c_has_qdpo_clk", "common_output_clk", "true false"},
    {"c_has_qspo_rst", "reset_qspo", FLAG},
    {"c_has_qdpo_rst", "reset_qdpo", FLAG},
    {"c_has_qspo_srst", "sync_reset_qspo", FLAG},
    {"c_has_qdpo_srst", "sync_reset_qdpo", FLAG},
    {"c_sync_enable", "ce_overrides", "sync_controls_overrides_ce ce_overrides_sync_controls"},
    {0}};

bool is_core_wrapper(const char *path)
{
    char opening[OPENING_BYTES] = "";
    FILE *file = is_plain_file(path) ? fopen(path, "rbe") : NULL;

    if (!file)
        return false;
    opening[fread(opening, 1, sizeof opening - 1, file)] = '\0';
    fclose(file);
    return strstr(opening, "IP VLNV: xilinx.com:ip:") ||
           (strstr(opening, "This file is owned and controlled by Xilinx") &&
            strstr(opening, "translate_off") && strstr(opening, "XilinxCoreLib"));
}

/* Each `.C_NAME(value)` and `c_name => value` that starts a line. */
static struct table parameters_in(const char *text)
{
    struct line_reader lines = {.rest = text};
    struct table parameters = {0};

    for (const char *line; (line = next_filled_line(&lines));) {
        const char *name = line + (*line == '.'), *value = name + strcspn(name, " (=");

        if (tolower((unsigned char)*name) != 'c' || name[1] != '_')
            continue;
        name = lower_case(copy_part(name, (size_t)(value - name)));
        value += strspn(value, " (=>");
        if (*value == '"')
            table_put(&parameters, name, copy_part(value + 1, strcspn(value + 1, "\"")));
        else if (*value != ':')
            table_put(&parameters, name, copy_part(value, strcspn(value, " ,)")));
    }
    return parameters;
}

static const char *for_port(const char *name, char port)
{
    char *copy = copy_of(name), *mark = strchr(copy, '#');

    if (mark)
        *mark = port;
    return copy;
}

static void rename_all(struct core_settings *settings, const struct table *parameters,
                       const struct renaming *renaming)
{
    for (; renaming->parameter; renaming++)
        for (const char *port = "ab"; *port; port++) {
            const char *value = table_get(parameters, for_port(renaming->parameter, *port));
            const strings choices = split(renaming->choices ? renaming->choices : "", ' ');

            if (value && strtoul(value, NULL, 10) < choices.count)
                value = choices.at[strtoul(value, NULL, 10)];
            if (value)
                table_put(&settings->values, for_port(renaming->setting, *port), value);
        }
}

static bool is_set(const struct table *parameters, const char *name)
{
    return table_get(parameters, name) && same(table_get(parameters, name), "1");
}

void read_wrapper_settings(struct core_settings *settings, const char *text)
{
    const struct table parameters = parameters_in(text);

    if (table_get(&parameters, "c_write_depth_a"))
        rename_all(settings, &parameters, block_memory);
    if (!table_get(&parameters, "c_has_qspo"))
        return;

    const bool is_direct = is_set(&parameters, "c_has_spo") || is_set(&parameters, "c_has_dpo");
    const bool is_held = is_set(&parameters, "c_has_qspo") || is_set(&parameters, "c_has_qdpo");

    rename_all(settings, &parameters, distributed_memory);
    table_put(&settings->values, "default_data_radix", "2");
    table_put(&settings->values, "output_options",
              !is_held    ? "non_registered"
              : is_direct ? "both"
                          : "registered");
}
