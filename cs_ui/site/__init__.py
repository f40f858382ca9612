"""The course as static files: the features' own pages, with no server behind them."""
