"""Countries and regions, as publishers name them."""
