"""Schedules on their way in."""
