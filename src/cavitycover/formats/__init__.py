"""Reading graphs and writing covers."""
