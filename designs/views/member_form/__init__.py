"""A form for any kind of member, built from the kind's field declarations."""
