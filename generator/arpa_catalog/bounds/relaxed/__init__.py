"""Upper bounds on γ_E."""
