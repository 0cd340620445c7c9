#include "session/reporting.h"

#include "base/files.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "report/report.h"
#include "session/expectation.h"
#include "session/golden.h"
#include "session/hints.h"
#include "session/lineup_watch.h"
#include "session/out_folder.h"
#include "session/recording.h"
#include "session/transfer_compare.h"

struct session *session_open_reported(const struct job *job, const lcd_config *config,
                                      const char *folder)
{
    struct session *session = session_open(job, config);

    make_folder(folder);
    session->folder = folder;
    listen_for_expectations(session);
    listen_for_hints(session);
    if (job->is_module_open)
        listen_for_lineup(session);
    listen_for_golden(session);
    listen_for_waveform(session);
    listen_for_history(session);
    if (job->routing.part.text || job->routing.netlist.text)
        listen_for_comparison(session);
    return session;
}

int session_publish(struct session *session)
{
    struct result *result = &session->result;

    EACH (listener, session->listeners)
        if (listener->publish)
            listener->publish(listener->context, result);
    report_files(result, session->folder);
    out_folder_publish(session->folder, result->job->out);
    progress_end();
    report_console(result, stdout);
    return result_passed(result) ? EXIT_PASS : EXIT_FAIL;
}
