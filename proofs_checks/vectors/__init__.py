"""The test vectors that `nsw vectors` writes."""
