#include "live/board/replayed_rules.h"

#include "base/files.h"
#include "base/json_values.h"
#include "run/design_rules.h"
#include "run/early_reads.h"

void check_replayed_rules(const struct trial_result *result)
{
    try_instant_reads(result);
    if (result->session->result.job->sources.count > 0)
        check_design_rules(result);
}

json_t *record_replayed_rules(const struct trial_result *result)
{
    const lcd_checker *checker = result->session->checker;
    const char *scratch = result->trial.plan->scratch;
    const strings old_files = names_in(scratch);
    const lcd_finding *finding;
    json_t *record = json_object();
    strings old_rules = {0};

    for (size_t i = 0; (finding = lcd_finding_at(checker, i)); i++)
        PUSH(old_rules, finding->rule->id);
    check_replayed_rules(result);
    for (size_t i = 0; (finding = lcd_finding_at(checker, i)); i++)
        if (!contains(old_rules, finding->rule->id))
            json_object_set_new(record, finding->rule->id,
                                json_pack("[Ioo]", (json_int_t)finding->first,
                                          json_printable(finding->message),
                                          json_printable(finding->fix)));

    const strings files = names_in(scratch);

    EACH (name, files)
        if (!contains(old_files, *name))
            remove_tree(path_in(scratch, *name));
    return record;
}

void add_recorded_findings(struct session *session, json_t *record)
{
    const char *rule, *message, *fix;
    json_int_t first;
    json_t *fields;

    json_object_foreach (record, rule, fields)
        if (!session_finding(session, rule) &&
            json_unpack(fields, "[Iss]", &first, &message, &fix) == 0)
            lcd_add_finding(session->checker, rule, first, message, NULL, fix);
}
