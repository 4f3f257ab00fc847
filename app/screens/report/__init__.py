"""The report, as a PDF or for the browser to print."""
