"""One reader for each format that has a name, and the JSON and XML parsers that they share."""
