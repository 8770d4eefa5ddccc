"""Running a program under test: a command or a Python function."""
