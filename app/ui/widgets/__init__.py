"""Controls and read-outs that two or more pages use, and the parts that pages are composed of."""
