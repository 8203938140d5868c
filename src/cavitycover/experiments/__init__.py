"""The numerical experiments: settings in, DataFrame out."""
