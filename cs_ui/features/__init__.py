"""What each page puts in the player."""
