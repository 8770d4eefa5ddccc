"""The exhaustive sweeps and the searches. They are tests over a stated range, and prove nothing beyond it."""
