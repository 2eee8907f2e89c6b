"""Checking: requests, comments and signatures."""
