"""What a person makes, whose it is, and how it is stored. Nothing here touches the page."""
