"""Makes the weights and word lists that ship in patterns/."""
