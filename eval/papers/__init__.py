"""The tables of the papers, reproduced. Run each in eval/, as `python -m papers.thesis`."""
