"""Speed measurements. Run `python -m benchmarks` from the top of a clone."""
