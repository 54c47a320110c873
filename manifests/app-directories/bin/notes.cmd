@echo You have no notes yet.
