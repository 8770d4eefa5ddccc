"""From a JSON document to an instance."""
