"""A profile of layers, from a table or from a filled allowable_pressure workbook."""
