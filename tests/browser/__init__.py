"""What the browser tests drive: pages, Firefox and nginx. The tests are under tests/ui/."""
