/* What the build writes ahead of model.cpp, for lcdcosim_top.v. */
static long work;
#define EVAL_AGAIN(top, root) (top)->eval()
#define CLEAR_PREVIOUS_CLOCK root->clock0 = 0
#define NEEDS_EACH_TIME 0
#define IS_ALL_STATE 1
#define IS_SMALL 1
#define COVERED 0
#define TRACED 0
#define CLOCK_COUNT 1
#define CLOCK_PORTS &top.clock0
#define STATE_VARIABLES
