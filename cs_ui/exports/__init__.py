"""Results to take away: the HTML file, the CSV and the snippet."""
