.PHONY: docs

# The text above a page's table is kept.
docs: ## rewrite the tables in docs/reference/ from the program's own
	@+$(submake) product
	@set -e; for table in options rules modules; do \
	    sed '/^|/,$$d' docs/reference/$$table.md >$(BUILD)/page.md; \
	    $(PROGRAM) reference $$table >>$(BUILD)/page.md; \
	    cp $(BUILD)/page.md docs/reference/$$table.md; \
	done
