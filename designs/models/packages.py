"""Submission packages."""
