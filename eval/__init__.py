"""The scripts that prepare corpora, train the shipped weights and measure. See README.md."""
