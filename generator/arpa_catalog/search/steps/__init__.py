"""Finding steps: a symmetry makes their equations few, and a solver finds a small solution."""
