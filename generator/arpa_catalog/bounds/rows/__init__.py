"""Lower bounds on rows, one rule to a module. `registry` lists them."""
