#include "prove/prove.h"

#include "base/refuse.h"

int prove_job(const job *asked, const char *scratch)
{
    (void)asked;
    (void)scratch;
    refuse("this build cannot prove");
}
