package fuge;

import fuge.index.Json;

/** Those options of options.py that still matter once the indexes are compiled. The export fixes them. */
public final class Options {
  public final String depth;
  /** It is NaN if there is none. */
  public final double threshold;
  public final boolean forceSplit;
  public final boolean useVectors;

  Options(Json values) {
    depth = values.get("depth").string();
    threshold = values.get("threshold").number();
    forceSplit = values.get("force_split").isTrue();
    useVectors = values.get("use_vectors").isTrue();
  }

  public boolean isTop() {
    return depth.equals("top");
  }
}
