"""What y alone still says once message passing has stopped, by linear programs."""
