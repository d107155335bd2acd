"""The classical ways to a bar force. They use the loads and reactions, and never the solver's bar forces."""
