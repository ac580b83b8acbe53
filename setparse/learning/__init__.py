"""What the ranking and the tagger share: feature hashing, AdaGrad and the weights file."""
