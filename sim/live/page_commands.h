/* The commands that a tab may post, as live/http.h lists them. */
#ifndef LIVE_PAGE_COMMANDS_H
#define LIVE_PAGE_COMMANDS_H

#include "live/server.h"

/* Returns the answer, which the caller owns, or NULL for an empty one. Or it refuses. */
json_t *perform_page_command(struct live_server *server, const char *tab, json_t *command);

#endif
