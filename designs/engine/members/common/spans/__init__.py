"""What beams and one-way slabs share: spans and loads, analysis, deflection and anchorage."""
