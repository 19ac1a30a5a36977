"""Shared by scripts/coverage and scripts/mutate."""
