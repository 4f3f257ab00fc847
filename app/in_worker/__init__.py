"""What runs in the worker, which has no page: the Python panel's code, and the making of PDFs."""
