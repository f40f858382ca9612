"""Start here: one scrolling story. Each of its figures is a file in web/chapters/."""
