"""Inputs and parts of the sheet that several kinds of member share."""
