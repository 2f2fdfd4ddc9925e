"""γ_E, the optimum of relaxed ARPAs, with a pair that reaches it and a certificate."""

from arpa_catalog.search.relaxed.solve import MAX_RELAXED_Q, solve_relaxed

__all__ = ["MAX_RELAXED_Q", "solve_relaxed"]
