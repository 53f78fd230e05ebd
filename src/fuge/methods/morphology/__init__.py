"""The method `morphology`: words as stems, affixes and linkers (Geyken and Hanneforth, TAGH)."""
