"""Django's SQLite backend, fitted to this product."""
