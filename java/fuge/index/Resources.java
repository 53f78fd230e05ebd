package fuge.index;

import fuge.FugeException;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The data in fuge's jar. The export puts it first and does not compress it, so it is mapped where it lies. */
public final class Resources {
  private static final String FOLDER = "fuge/data/";
  // What stands before each entry of a zip file, and the places of its fields.
  private static final int HEADER = 30;
  private static final int SIGNATURE = 0x04034b50;
  private static final int METHOD = 8;
  private static final int SIZE = 18;
  private static final int NAME_LENGTH = 26;
  private static final int EXTRA_LENGTH = 28;

  private Resources() {}

  /** The bytes of a file, outside the heap. If the jar was packed anew, they are a copy. */
  public static ByteBuffer map(String name) {
    URL url = Resources.class.getResource("/" + FOLDER + name);
    if (url == null) {
      throw new FugeException("fuge's jar lacks " + name + "; make it with `fuge export`");
    }
    try {
      URL jar = url.getProtocol().equals("jar") ? ((JarURLConnection) url.openConnection()).getJarFileURL() : null;
      boolean isFile = jar != null && jar.getProtocol().equals("file");
      ByteBuffer mapped = isFile ? mapEntry(Path.of(jar.toURI()), FOLDER + name) : null;
      return mapped != null ? mapped : copy(url);
    } catch (IOException | URISyntaxException error) {
      throw new FugeException(url + " cannot be read: " + error.getMessage());
    }
  }

  private static ByteBuffer mapEntry(Path jar, String name) throws IOException {
    ByteBuffer wanted = StandardCharsets.UTF_8.encode(name);
    try (FileChannel file = FileChannel.open(jar)) {
      for (long at = 0; ; ) {
        ByteBuffer header = read(file, at, HEADER);
        if (header.limit() < HEADER || header.getInt(0) != SIGNATURE || header.getShort(METHOD) != 0) {
          return null;
        }
        long start = at + HEADER + header.getChar(NAME_LENGTH) + header.getChar(EXTRA_LENGTH);
        long size = Integer.toUnsignedLong(header.getInt(SIZE));
        if (read(file, at + HEADER, header.getChar(NAME_LENGTH)).equals(wanted)) {
          return file.map(FileChannel.MapMode.READ_ONLY, start, size);
        }
        at = start + size;
      }
    }
  }

  private static ByteBuffer read(FileChannel file, long at, int size) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    file.read(bytes, at);
    return bytes.flip();
  }

  private static ByteBuffer copy(URL url) throws IOException {
    try (InputStream stream = url.openStream()) {
      byte[] bytes = stream.readAllBytes();
      return ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
    }
  }
}
