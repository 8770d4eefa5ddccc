"""From cells of text to an instance."""
