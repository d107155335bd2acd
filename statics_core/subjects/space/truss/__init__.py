"""Space trusses. They share the plane structure's members, load cases and solvers."""
