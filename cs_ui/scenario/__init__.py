"""Settings, the scenario they give, and the link that carries them."""
