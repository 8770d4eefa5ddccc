"""A best allocation with its proof, by branch and price on (Conf-LP). This goes beyond the paper."""
