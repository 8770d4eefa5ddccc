"""The configuration LP: pricing, column generation, exact pivots and the ellipsoid method."""
