"""What is asked of an answer.

Each check returns what it proved, raises `RefutedError` with a witness, or raises `LimitError`.
"""
