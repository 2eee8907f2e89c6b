"""Thin views, one module a subject. Each reaches its data through designs.services.access."""
