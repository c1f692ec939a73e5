"""The pads of a whole building: their settlement side by side, and their types."""
