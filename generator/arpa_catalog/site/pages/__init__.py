"""What each page is told, and the templates that say it."""
