/* A checker that is driven by hand and recorded into a scratch folder. */
#ifndef SIM_REPORT_SUPPORT_H
#define SIM_REPORT_SUPPORT_H

#include <criterion/criterion.h>

#include "base/files.h"
#include "job/lookup.h"
#include "report/recorder.h"
#include "report/report.h"
#include "sim/lines.h"

#define HOSTILE "</script>\"'&]]>\xFF\x1B[31m"
#define HOSTILE_PRINTED "</script>\"'&]]>\uFFFD\uFFFD[31m"

#define assert_has(text, part) cr_assert(strstr(text, part), "no '%s' in:\n%s", part, text)
#define assert_lacks(text, part) cr_assert(!strstr(text, part), "'%s' is in:\n%s", part, text)

struct fixture {
    struct job job;
    struct result result;
    lcd_checker *checker;
    struct recorder *recorder;
    lcd_ps now;
    lcd_ps setup;     /* of RS, before E rises */
    uint32_t selects; /* high in every cycle */
};

/* The test's own folder, which remove_scratch removes. */
const char *scratch_path(const char *name);
const char *scratch_text(const char *name);
void remove_scratch(void);

/* Its job can be changed until fixture_start. */
struct fixture *fixture_for(const char *module);
struct fixture *fixture_start(struct fixture *fixture);
/* After `delay`, the master drives the `driven` pins. */
void fixture_step(struct fixture *fixture, lcd_ps delay, uint32_t level, uint32_t driven);
/* A leisurely write, 5 ms after the last. */
void fixture_write(struct fixture *fixture, bool data, uint8_t byte);
/* An hd44780-16x2 that has been started and shows this text. */
struct fixture *fixture_showing(const char *text);
/* A g1216 whose two halves each have these bytes at their top left. */
struct fixture *fixture_painting(const char *bytes);
const struct result *fixture_finish(struct fixture *fixture);

#endif
