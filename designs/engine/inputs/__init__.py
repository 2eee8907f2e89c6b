"""Declaring a member's inputs, and reading them as engineers type them."""
