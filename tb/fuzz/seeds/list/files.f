// The design
+incdir+. +define+FAST=1+SLOW
-sv -Wall --top-module top
"top.v" # quoted
/* cells */ -v library.v -y . +libext+.v
-f inner.f

-DWIDTH=8 -I $(FUZZ_SCRATCH) \
  -I ${FUZZ_SCRATCH}

module pad(input a, output y); assign y = a; endmodule
