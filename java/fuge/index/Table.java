package fuge.index;

import java.nio.ByteBuffer;

/** A string's number in a hash table of flat arrays, as in index/table.py. 0 means absent. */
public final class Table {
  public static final long BASE = 0x9E3779B97F4A7C15L;
  private static final long MIXER = 0xD6E8FEB86659FD93L;

  private final ByteBuffer slots;
  private final ByteBuffer sieve;
  private final int slotCount;
  private final int sieveCount;
  private final int valueBits;

  public Table(Index index, String prefix) {
    this(index.array(prefix + "slots"), index.array(prefix + "sieve"), 32);
  }

  public Table(ByteBuffer slots, ByteBuffer sieve, int valueBits) {
    this.slots = slots;
    this.sieve = sieve;
    this.valueBits = valueBits;
    slotCount = slots.limit() / Long.BYTES;
    sieveCount = sieve.limit() / Integer.BYTES;
  }

  public boolean mayHold(long key) {
    long mixed = key * MIXER;
    int bits = sieve.getInt(Integer.BYTES * scaled(mixed, sieveCount));
    return (bits >>> (int) (mixed >>> 20) & bits >>> (int) (mixed >>> 25) & 1) != 0;
  }

  public long number(long key) {
    long mark = ((key ^ key >>> 32) & 0xFFFFFFFFL) >>> (valueBits - 32);
    for (int at = scaled(key * MIXER, slotCount); ; at = at + 1 < slotCount ? at + 1 : 0) {
      long slot = slots.getLong(Long.BYTES * at);
      if (slot == 0) {
        return 0;
      }
      if (slot >>> valueBits == mark) {
        return slot ^ mark << valueBits;
      }
    }
  }

  private static int scaled(long mixed, int size) {
    return (int) ((mixed >>> 32) * size >>> 32);
  }
}
