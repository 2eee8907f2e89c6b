"""Files in and out: member files, schedules and project archives."""
