"""The earlier place of `reference.certificate`."""

from reference.certificate import allocation_json, distribution_json, groups_json, head, price_bound_json, y_json

__all__ = ["allocation_json", "distribution_json", "groups_json", "head", "price_bound_json", "y_json"]
