"""The objects of the paper's proofs, computed on a given run."""
