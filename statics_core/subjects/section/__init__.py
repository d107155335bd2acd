"""A cross-section: area, centroid and second moments, drawn and exact; principal axes, ellipse and kern."""
