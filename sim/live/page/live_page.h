/* The page of `lcdcosim live`. It is one document, with the style and script of the reports and
 * those in this folder. It talks to the server as live/http.h describes. */
#ifndef LIVE_PAGE_LIVE_PAGE_H
#define LIVE_PAGE_LIVE_PAGE_H

/* The same for every design: nothing of the user's is in it. It belongs to the pool. */
const char *live_page(void);

#endif
