"""Guided lessons: data made here, one file a lesson, and marked in the browser by web/."""
