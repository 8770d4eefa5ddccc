"""Symbolic checks. sympy differentiates, expands and counts roots exactly; its floating point decides nothing."""
