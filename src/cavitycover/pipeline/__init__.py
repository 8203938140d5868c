"""What the workflow needs around the science: config, stored tables and resources."""
