"""Instances in, certificates out."""
