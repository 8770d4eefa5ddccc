"""An answer as exact data: its forms, its reading, and the repair of float masses."""
