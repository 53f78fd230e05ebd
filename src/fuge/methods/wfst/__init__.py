"""`--method wfst`: a weighted transducer that is trained on annotated compounds (Marek 2006)."""
