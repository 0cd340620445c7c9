#include "report/html/history.h"

struct history *history_open(const lcd_config *config, const lcd_checker *checker)
{
    struct history *history = NEW(struct history);

    history->edges = edge_log_open(config);
    history->transfers = transfer_log_open();
    if (!config->module->is_colour)
        history->frames = frame_history_open(config->module, checker);
    return history;
}

void history_finding(struct history *history, const lcd_finding *finding)
{
    if (finding->count == 1) {
        edge_log_finding(history->edges, finding);
        transfer_log_mark(history->transfers);
    }
}
