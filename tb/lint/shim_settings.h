/* What the build writes ahead of the shim, for lcdcosim_top.v. */
#define NEEDS_EACH_TIME 0
#define CLOCK_PORTS &top.clock0
#define EVAL_AGAIN(top) (top).eval()
#define TRACED 0
#define COVERED 0
