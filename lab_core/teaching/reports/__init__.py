"""What students and teachers print: lab reports, the notebook's report and worksheets."""
