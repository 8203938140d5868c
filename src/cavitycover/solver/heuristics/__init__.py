"""Ways to find light covers, which prove nothing about them."""
