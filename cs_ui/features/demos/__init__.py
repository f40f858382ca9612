"""The Demos page: a picture and network flows, each recovered from few sums."""
