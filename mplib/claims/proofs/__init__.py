"""The prover, and the derivations and simulations that the statements are checked against."""
