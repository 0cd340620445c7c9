/* Hints that the traffic was meant for another module, bus or polarity. */
#ifndef JUDGE_HINTS_H
#define JUDGE_HINTS_H

#include "judge/replay.h"
#include "report/result.h"

enum { OPENING_STEPS = 8192 };

/* The first steps of a run. */
typedef struct {
    replay_step steps[OPENING_STEPS];
    size_t count;
} opening;

/* A remark that names the flag to try; NULL on a clean pass, or if nothing fits better. */
const char *hint_for(const result *judged, const opening *kept);

#endif
