"""The Glossary page. The terms themselves are in player/web/glossary/, for every page."""
