"""Records why learned ranking chose each arc. Only explanations need it."""
