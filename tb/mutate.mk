COVERED := $(BUILD)/coverage
MUTATED := $(BUILD)/model-mutants

.PHONY: coverage mutate mutate-model mutate-rtl

coverage: ## measure the C model's branch coverage; fails under 95%
	@ci/setup build test coverage
	@+$(submake) CFLAGS='-O0 --coverage' BUILD=$(COVERED) $(COVERED)/test-model
	ci/coverage $(COVERED)

mutate: mutate-model mutate-rtl ## check that the tests catch small faults put into the model and the RTL

mutate-model: ## mutate the C model only; MUTANTS='KEY...' picks some
	@ci/setup build test
	@+$(submake) CFLAGS=-O0 BUILD=$(MUTATED) $(MUTATED)/test-shared-model
	MODEL_FLAGS='$(MODEL_FLAGS)' tb/mutate/model $(MUTATED) $(MUTANTS)

mutate-rtl: all ## mutate the RTL only
	@ci/setup run test
	tb/mutate/rtl $(PROGRAM) $(BUILD)/mutants

$(BUILD)/libmodel.so: $(MODEL_OBJS)
	$(call say,LD $@) $(CC) $(LDFLAGS) -shared $^ -o $@

$(BUILD)/test-shared-model: $(call objects_of,$(call sources_in,tb/model)) $(SUPPORT) $(BUILD)/libmodel.so
	$(call say,LD $@) $(CC) $(LDFLAGS) $(filter %.o,$^) -L$(BUILD) -lmodel -lcriterion -o $@
