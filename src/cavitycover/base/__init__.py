"""What all the other packages need: errors, checks of arguments, seeds, and safe writing."""
