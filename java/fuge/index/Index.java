package fuge.index;

import fuge.FugeException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/** The facts and flat arrays of a file that index/arrays.py describes. */
public final class Index {
  private static final ByteBuffer MAGIC = ByteBuffer.wrap("fugeidx1".getBytes(StandardCharsets.US_ASCII));
  private static final int CHECKSUM = 8;
  private static final int HEADER_SIZE = 12;
  private static final int FRONT = 16;

  public final Json facts;
  private final Json places;
  private final ByteBuffer body;

  private Index(ByteBuffer whole) {
    int end = FRONT + whole.getInt(HEADER_SIZE);
    Json header = Json.parse(StandardCharsets.UTF_8.decode(slice(whole, FRONT, end)).toString());
    facts = header.get("facts");
    places = header.get("arrays");
    body = slice(whole, end, whole.limit());
  }

  /** The index of this name that was exported with the code. Its checksum must hold. */
  public static Index load(String name) {
    ByteBuffer whole = Resources.map(name + ".index").order(ByteOrder.LITTLE_ENDIAN);
    if (whole.limit() < FRONT || !slice(whole, 0, CHECKSUM).equals(MAGIC) || !isIntact(whole)) {
      throw new FugeException("fuge's index " + name + " is damaged; export and install it again");
    }
    return new Index(whole);
  }

  /** The mapped array. Threads share it, so it is read by place only. */
  public ByteBuffer array(String name) {
    int start = places.get(name).get(1).integer();
    return slice(body, start, start + places.get(name).get(2).integer());
  }

  /** A copy of a small array, whose numbers have one, two or four bytes. */
  public int[] ints(String name) {
    ByteBuffer array = array(name);
    String code = places.get(name).get(0).string();
    int width = code.equals("B") ? 1 : code.equals("h") ? 2 : 4;
    int[] numbers = new int[array.limit() / width];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = width == 1 ? array.get(k) & 255 : width == 2 ? array.getShort(2 * k) : array.getInt(4 * k);
    }
    return numbers;
  }

  public long[] longs(String name) {
    long[] numbers = new long[array(name).limit() / Long.BYTES];
    array(name).asLongBuffer().get(numbers);
    return numbers;
  }

  private static boolean isIntact(ByteBuffer whole) {
    CRC32 checksum = new CRC32();
    checksum.update(slice(whole, HEADER_SIZE, whole.limit()));
    return (int) checksum.getValue() == whole.getInt(CHECKSUM);
  }

  private static ByteBuffer slice(ByteBuffer buffer, int start, int end) {
    return buffer.duplicate().limit(end).position(start).slice().order(ByteOrder.LITTLE_ENDIAN);
  }
}
