.PHONY: bench

bench: ## time lcdcosim beside its peers; ROWS='ROW...' picks some, REPEATS=1 is quicker
	@ci/setup build run bench
	@+$(submake) product
	tb/bench/run $(PROGRAM) $(ROWS)
