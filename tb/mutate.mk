COVERED := $(BUILD)/coverage
MUTATED := $(BUILD)/model-mutants

.PHONY: coverage mutate mutate-model mutate-rtl

coverage: ## measure the C model's branch coverage; fails under 95%
	@ci/setup build test coverage
	@+$(submake) CFLAGS='-O0 --coverage' BUILD=$(COVERED) $(COVERED)/test-model
	ci/coverage $(COVERED)

mutate: mutate-model mutate-rtl ## check that the tests catch small faults put into the model and the RTL

mutate-model: ## mutate the C model only; DRAW=N takes another sample, MUTANTS='KEY...' only those
	@ci/setup build test
	@+$(submake) $(MUTATED)/runner
	@+$(submake) CFLAGS='-O0 -g1 -fsanitize-coverage=trace-pc' BUILD=$(MUTATED)/mapped $(MUTATED)/mapped/libmodel.so
	MODEL_FLAGS='$(MODEL_FLAGS)' DRAW='$(DRAW)' tb/mutate/model $(BUILD) $(MUTATED) $(MUTANTS)

mutate-rtl: all ## mutate the RTL only
	@ci/setup run test
	tb/mutate/rtl $(PROGRAM) $(BUILD)/mutants

$(BUILD)/libmodel.so: $(MODEL_OBJS)
	$(call say,LD $@) $(CC) $(LDFLAGS) -shared $^ -o $@

# The model's tests again, around a lighter runner than Criterion's.
RUNNER_OBJS := $(patsubst %.c,$(MUTATED)/%.o,$(call sources_in,tb/model tb/mutate) tb/support/ledger.c)

$(RUNNER_OBJS): $(MUTATED)/%.o: %.c
	@mkdir -p $(@D)
	$(call say,CC $<) $(CC) $(MODEL_FLAGS) -D_GNU_SOURCE -Itb -Itb/mutate/runner -O0 -pipe -MMD -MP -c $< -o $@

$(MUTATED)/runner: $(RUNNER_OBJS) $(BUILD)/libmodel.so
	$(call say,LD $@) $(CC) $(LDFLAGS) -rdynamic $(RUNNER_OBJS) -L$(BUILD) -lmodel -o $@

-include $(RUNNER_OBJS:.o=.d)
