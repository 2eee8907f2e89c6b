"""Terms, the sheet that records them, and the stored form of the result."""
