"""Schedules: tables with one member a row, in CSV or xlsx."""
