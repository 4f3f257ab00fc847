"""Reports, workings, worksheets and the text of commands, each as one list of blocks."""
