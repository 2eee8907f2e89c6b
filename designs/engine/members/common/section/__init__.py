"""A beam's cross-section: its inputs, its bars and its stirrups, for `beam_section` and `beam`."""
