"""Invitations to a project."""
