"""The ways to make a pair, one to a module. `registry` lists them."""
