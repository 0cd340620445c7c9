/* Code between `// synthesis translate_off` and `translate_on`, which a synthesiser skips. */
#ifndef SOURCE_SIMULATION_ONLY_H
#define SOURCE_SIMULATION_ONLY_H

#include "base/text.h"

typedef LIST(int) line_numbers;

/* The text with blanks in place of such parts, whose first lines are added to `lines`. Only those
 * that act like a test bench go, unless `is_exact` asks for the text as a synthesiser sees it. Even
 * then, the model that a vendor's wizard puts there for its core stays. */
const char *without_simulation_code(const char *text, bool is_exact, line_numbers *lines);

#endif
