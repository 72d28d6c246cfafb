"""Graphs in rows and columns, from text or from a workbook."""
