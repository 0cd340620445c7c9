/* The C++ that Verilator writes: as statements to trim and meter, and as code to interpret. */
#include "dropin/long_delays.h"
#include "engine/verilator/first_edges.h"
#include "engine/verilator/leap/gather.h"
#include "engine/verilator/leap/program.h"
#include "engine/verilator/meter.h"
#include "engine/verilator/reach.h"
#include "engine/verilator/schedule.h"
#include "engine/verilator/shortcuts.h"
#include "fuzz/readers/readers.h"

enum { MOST_CALLS = 50 };

/* A function's text is read only when the interpreter first comes to a call of it. */
static void read_called_functions(const struct code *code, int *calls_left)
{
    for (; code; code = code->next) {
        if (code->kind == CODE_CALL && --*calls_left > 0)
            read_called_functions(body_of(code->function), calls_left);
        if (code->kind == CODE_BLOCK || code->kind == CODE_IF || code->kind == CODE_WHILE) {
            read_called_functions(code->a, calls_left);
            read_called_functions(code->b, calls_left);
            read_called_functions(code->c, calls_left);
        }
    }
}

static void read_for_leaps(const char *text, state_members members)
{
    struct program *program = index_program(text);
    struct function *eval = function_called(program, EVAL_FUNCTION, "TOP");

    EACH (member, members) {
        const char *type = member->type;
        struct shape shape;

        if (read_shape(&type, &shape) && size_of_shape(&shape) < MIB)
            table_put(&program->variables, member->name, new_variable(&shape));
    }
    if (eval)
        read_called_functions(body_of(eval), &(int){MOST_CALLS});
}

void fuzz_generated_cpp(void *path)
{
    const output_files files = read_output(folder_of(path));
    const state_members members = members_of_state(files);
    const struct model_code code = read_statements(files, members);
    const char *gathered = gather_code(files);

    mark_reaching_members(&code, members);
    if (code.is_whole)
        remove_unseen_logic(&code);
    add_meter(&code);
    write_statements(&code);
    EACH (member, members)
        register_name(member->name);
    model_without_first_edges(files);
    rise_detectors(gathered);
    schedule_settings(gathered);
    read_for_leaps(gathered, members);
    overflowed_delays();
}
