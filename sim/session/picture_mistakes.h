/* Finds the one usual mistake that would account for the whole of a wrong picture. */
#ifndef SESSION_PICTURE_MISTAKES_H
#define SESSION_PICTURE_MISTAKES_H

#include "job/job.h"

/* What is wrong and how to cure it, or NULL. The two pictures differ, and are of a graphic module.
 */
const char *picture_mistake(struct picture shown, struct picture expected, int tolerance);

#endif
