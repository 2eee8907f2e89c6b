"""Submission packages: asked for by `issuing`, rendered by `building`, joined by `document`."""
