/* The options that describe a recording. */
#include "base/units.h"
#include "job/apply.h"

void apply_trace(job *to, const setting *from)
{
    to->trace = (given){setting_path(from, from->text), from->place};
}

void apply_sample_rate(job *to, const setting *from)
{
    to->sample_hz = parse_rate(from->place, from->text);
}

void apply_mid_stream(job *to, const setting *from)
{
    to->config.mid_stream = parse_boolean(from->place, from->text);
}
