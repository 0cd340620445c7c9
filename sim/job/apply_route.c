/* The options that ask for the routed design to be judged. */
#include <unistd.h>

#include "base/files.h"
#include "base/refuse.h"
#include "job/apply.h"
#include "job/fpga_parts.h"
#include "project/constraints.h"

void apply_route(struct job *job, const struct setting *setting)
{
    job->routing.part = (struct located_text){setting->text, setting->location};
    job->routing.device =
        fpga_device_named(setting->location, setting->text, &job->routing.package);
}

static struct located_text readable_file(const struct setting *setting)
{
    const char *path = setting_path(setting, setting->text);

    if (access(path, R_OK) != 0)
        refuse_unreadable(setting->location, path);
    if (!is_plain_file(path))
        refuse_at(setting->location, "%s is not a file\n  name the file itself", path);
    return (struct located_text){path, setting->location};
}

void apply_pcf(struct job *job, const struct setting *setting)
{
    if (same_ignoring_case(setting->text, NO_PCF)) {
        job->routing.pcf = (struct located_text){NO_PCF, setting->location};
        return;
    }
    job->routing.pcf = readable_file(setting);
    /* It may also give clock rates and pull-ups. */
    table_add(&job->project.adopted, absolute(job->routing.pcf.text));
    read_constraints(&job->project.constraints, job->routing.pcf.text);
}

void apply_netlist(struct job *job, const struct setting *setting)
{
    job->routing.netlist = readable_file(setting);
}

void apply_sdf(struct job *job, const struct setting *setting)
{
    job->routing.sdf = readable_file(setting);
}

void check_routing(const struct job *job)
{
    const struct routing_request *routing = &job->routing;

    if (routing->part.text && routing->netlist.text)
        refuse_at(routing->netlist.location,
                  "--route makes a netlist, and --netlist names another\n  give one of them");
    if (routing->sdf.text && !routing->netlist.text)
        refuse_at(routing->sdf.location, "an SDF file holds the delays of a netlist\n"
                                         "  name that netlist with --netlist");
    if (routing->pcf.text && !routing->part.text)
        refuse_at(routing->pcf.location, "a PCF file tells --route where to put the pins\n"
                                         "  add the FPGA, such as --route ice40-hx1k");
}
