"""γ_E, the optimum of relaxed ARPAs: from the complete program, or by `local` search."""
