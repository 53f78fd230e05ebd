"""Fit the weights of `--method corpus`. Needs PyTorch."""
