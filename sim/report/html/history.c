#include "report/html/history.h"

history *history_open(const lcd_module *module, const lcd_checker *checker)
{
    history *past = NEW(history);

    past->edges = edge_log_open();
    past->transfers = transfer_log_open();
    past->glass = film_open(module, checker);
    return past;
}

void history_transfer(history *past, const lcd_transfer *transfer)
{
    edge_log_transfer(past->edges, transfer);
    transfer_log_add(past->transfers, transfer);
}

void history_finding(history *past, const lcd_finding *finding)
{
    if (finding->count == 1) {
        edge_log_finding(past->edges, finding);
        transfer_log_mark(past->transfers);
    }
}
