/* Project files, constraints, and the vendors' memory files and cores. */
#include "fuzz/readers/readers.h"
#include "ip/xilinx_cores.h"
#include "ip/xilinx_memory.h"
#include "project/constraints.h"
#include "project/project.h"

/* A width that is no whole number of bytes or of digits. */
enum { WIDTH = 9, DEPTH = 16 };

void fuzz_core(void *path)
{
    const struct core_settings settings = read_core_settings(path);

    if (is_xilinx_core(&settings))
        xilinx_core_module(&settings, "core");
    if (!is_xilinx_memory(&settings))
        return;
    xilinx_coe_name(&settings);
    xilinx_default_image(&settings);
    xilinx_memory_module(&settings, "core", "contents");
}

void fuzz_vendor_memory(void *path)
{
    const char *suffix = suffix_of(path);
    const struct memory_image image =
        same(suffix, ".mif") ? read_mif(path) : blank_image(path, WIDTH, DEPTH);

    if (same(suffix, ".hex"))
        read_intel_hex(path, &image);
    if (same(suffix, ".coe"))
        read_coe(path, &image);
    readmem_text(&image, DEPTH);
}

void fuzz_project(void *path)
{
    refuse_missing_files(project_read(NULL, path), true);
}

void fuzz_constraints(void *path)
{
    read_constraints(&(struct constraints){0}, path);
}
