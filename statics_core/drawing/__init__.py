"""Figures as display lists, and their layout on screen and paper. Paper lengths are millimetres, y up."""
