"""Form finding: the shape that goes with wanted forces."""
