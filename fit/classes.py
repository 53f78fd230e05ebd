"""Write the word classes of a trained model's modifiers, which the lemmas learn from: `python -m fit.classes de`."""

import json
import sys

from fuge.dictionary.lemmas.classing import annotated_file
from fuge.files.writing import write_files
from fuge.methods.wfst.model import needed_model, read_model

if __name__ == "__main__":
    classes = read_model(needed_model(sys.argv[1], "this script")).classes
    write_files({annotated_file(sys.argv[1]): json.dumps(classes, ensure_ascii=False).encode()})
