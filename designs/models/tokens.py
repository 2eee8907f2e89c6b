"""Personal tokens for the HTTP API."""
