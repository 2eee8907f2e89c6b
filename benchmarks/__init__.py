"""Measures the speeds in docs/performance.md: `python -m benchmarks`."""
