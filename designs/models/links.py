"""Loads that one member hands to another."""
