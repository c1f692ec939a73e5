"""building_design.xlsx."""
