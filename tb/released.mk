# The promises of past releases: see tb/released/README.md.
.PHONY: test-released

test-released: product ## check that what past releases promised still holds
	$(SHARED_OBJECTS) CC='$(CC)' CXX='$(CXX)' tb/released/0.1/run $(BUILD) $(SHARED) $(PARTS)
