"""One small class for each gesture."""
