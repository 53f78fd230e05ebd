package fuge.methods.corpus;

import fuge.index.Index;

/**
 * A small feed-forward network in whole numbers, as in kernel/network.py. Threads share it.
 *
 * <p>No sum leaves 32 bits, so a long holds the weights of two outputs, and one multiplication serves both.
 */
final class Network {
  private static final int CEILING = 8191;
  private static final int BLOCK = 8;

  private final int[] shape;
  private final int[] biases;
  // For each block of outputs: by input, and then by pair of outputs.
  private final long[][] blocks;

  Network(Index index, String name) {
    shape = index.ints(name + "_shape");
    biases = index.ints(name + "_biases");
    blocks = new long[biases.length / BLOCK][];
    int[] weights = index.ints(name + "_weights");
    for (int layer = 0, row = 0, block = 0; layer < shape.length; layer += 3) {
      int inputs = shape[layer];
      int outputs = shape[layer + 1];
      for (int first = 0; first < outputs; first += BLOCK) {
        long[] packed = new long[inputs * BLOCK / 2];
        for (int k = 0; k < inputs; k++) {
          for (int unit = 0; unit < BLOCK; unit++) {
            long weight = weights[row + (k & ~1) * outputs + 2 * (first + unit) + (k & 1)];
            packed[(k * BLOCK + unit) / 2] += weight << 32 * (unit & 1);
          }
        }
        blocks[block++] = packed;
      }
      row += inputs * outputs;
    }
  }

  /** Returns where in `values` the last layer's outputs start. `active` is room for the inputs that are not 0. */
  int run(int[] values, int[] active) {
    int source = 0;
    for (int layer = 0, block = 0; layer < shape.length; layer += 3) {
      int count = 0;
      for (int k = 0; k < shape[layer]; k++) {
        active[count] = k;
        count += -values[source + k] >>> 31;
      }
      int target = source + shape[layer];
      int floor = layer + 3 < shape.length ? 0 : -CEILING;
      for (int first = target; first < target + shape[layer + 1]; first += BLOCK, block++) {
        sum(blocks[block], values, source, active, count, first);
        for (int unit = 0; unit < BLOCK; unit++) {
          int sum = values[first + unit] + biases[block * BLOCK + unit] >> shape[layer + 2];
          values[first + unit] = Math.max(floor, Math.min(sum, CEILING));
        }
      }
      source = target;
    }
    return source;
  }

  private static void sum(long[] weights, int[] values, int source, int[] active, int count, int target) {
    long a = 0;
    long b = 0;
    long c = 0;
    long d = 0;
    for (int nth = 0; nth < count; nth++) {
      int k = active[nth];
      long value = values[source + k];
      a += value * weights[4 * k];
      b += value * weights[4 * k + 1];
      c += value * weights[4 * k + 2];
      d += value * weights[4 * k + 3];
    }
    unpack(a, values, target);
    unpack(b, values, target + 2);
    unpack(c, values, target + 4);
    unpack(d, values, target + 6);
  }

  private static void unpack(long pair, int[] values, int target) {
    values[target] = (int) pair;
    values[target + 1] = (int) (pair - (int) pair >> 32);
  }
}
