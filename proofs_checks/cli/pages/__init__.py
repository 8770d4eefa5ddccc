"""The pages that `--html` writes. Each is one file, with no script and no use of the network.

The modules choose what is shown, and `templates/` holds the words and the layout. Floats only place the drawing.
"""
