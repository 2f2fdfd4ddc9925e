"""γ, the optimal bases and the polynomial T, and what follows from them."""
