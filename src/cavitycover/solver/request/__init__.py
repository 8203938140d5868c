"""What the user has asked for, in the terms of their own graph and weights."""
