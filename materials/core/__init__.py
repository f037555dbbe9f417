"""What a material contains. Pure: no Django."""
