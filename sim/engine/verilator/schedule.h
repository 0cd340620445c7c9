/* How Verilator's C++ runs the regions of an instant, for instant.hpp. */
#ifndef ENGINE_VERILATOR_SCHEDULE_H
#define ENGINE_VERILATOR_SCHEDULE_H

/* The #define lines that name the way, or "" if it is not one of these:
 *
 * - LOOPS_IN_DESIGN, as in Verilator 5.006. The design's own eval function has the loops, and they
 *   do nothing but call the input, active and NBA regions. HAS_INPUT_REGION goes with it.
 * - LOOPS_IN_RUNTIME, as in Verilator 5.052. Each region is one function, and the runtime calls
 *   them through virtual functions. */
const char *schedule_settings(const char *code);

#endif
