#include "run/engines.h"

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"

typedef struct {
    const job *asked;
    const char *scratch, *excuse;
    void (*work)(const plan *run, void *context);
    void *context;
    plan *run;
} trying;

static const engine *first_engine(const job *asked)
{
    static const engine *const all[] = {&verilator_engine, &icarus_engine, &ghdl_engine};
    const given *vhdl = NULL;

    EACH (source, asked->sources)
        if (is_one_of(suffix_of(source->text), ".vhd .vhdl"))
            vhdl = source;
    for (size_t i = 0; asked->engine.text && i < COUNT_OF(all); i++) {
        if (!same(all[i]->name, asked->engine.text))
            continue;
        if (vhdl && all[i] != &ghdl_engine)
            refuse_at(asked->engine.place, "%s cannot run the VHDL in %s\n  use --sim ghdl",
                      all[i]->title, vhdl->text);
        return all[i];
    }
    return vhdl ? &ghdl_engine : &verilator_engine;
}

static void note_engine(plan *run, const char *excuse)
{
    const char *title = run->simulator->title;

    PUSH(run->guessed,
         (guess){"engine", excuse ? format("%s, not Verilator: %s", title, excuse) : title,
                 ARGUMENTS("--sim", run->simulator->name)});
}

plan *plan_on_icarus(const job *asked, const char *scratch, const char *excuse)
{
    plan *run = plan_run(asked, &icarus_engine, scratch);

    note_engine(run, excuse);
    return run;
}

static void try_engine(void *context)
{
    trying *it = context;

    it->run = it->excuse ? plan_on_icarus(it->asked, it->scratch, it->excuse)
                         : plan_run(it->asked, first_engine(it->asked), it->scratch);
    if (!it->excuse && !it->asked->engine.text)
        note_engine(it->run, NULL);
    if (it->work)
        it->work(it->run, it->context);
}

plan *on_best_engine(const job *asked, const char *scratch,
                     void (*work)(const plan *run, void *context), void *context)
{
    trying it = {asked, scratch, NULL, work, context, NULL};
    const char *refusal = attempt(try_engine, &it);

    if (!refusal)
        return it.run;
    it.excuse = engine_excuse();
    if (!it.excuse || asked->engine.text || first_engine(asked) != &verilator_engine)
        refuse_again(refusal);

    const char *second = attempt(try_engine, &it);

    if (second)
        refuse_again(engine_excuse() || !find_program("iverilog")
                         ? format("%s\n%s", refusal, second)
                         : second);
    return it.run;
}
