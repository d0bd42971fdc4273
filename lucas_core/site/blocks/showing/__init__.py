"""What each call of `page` shows, as HTML."""
