"""A document as a PDF: the only part of the lab that needs fpdf2."""
