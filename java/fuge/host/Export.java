package fuge.host;

import static java.nio.file.StandardOpenOption.*;

import fuge.FugeException;
import fuge.engine.*;
import fuge.engine.Dictionary;
import java.io.*;
import java.lang.reflect.Field;
import java.nio.*;
import java.nio.channels.*;
import java.nio.file.Files;
import java.util.*;
import java.util.zip.CRC32;

/**
 * The data in fuge's jar, which `search/java/data.py` describes. Someone may copy another jar over this one while a
 * server runs. So all classes are loaded at once, and data is copied out and must have the checksum noted at the start.
 */
public final class Export {
  private static final Map<String, Dictionary> DICTIONARIES = new HashMap<>();
  private static Properties catalogue;

  public static synchronized String fact(String name) {
    if (catalogue == null) {
      Properties facts = new Properties();
      try (InputStream stream = open("catalogue")) {
        facts.load(stream);
        for (String each : facts.getProperty("classes", "").split(" ")) {
          Class.forName(each, false, Export.class.getClassLoader());
        }
      } catch (IOException | ClassNotFoundException | IllegalArgumentException error) {
        throw damaged("catalogue");
      }
      catalogue = facts;
    }
    return Optional.ofNullable(catalogue.getProperty(name)).orElseThrow(() -> damaged("catalogue"));
  }

  /** The language's dictionary is loaded with its first engine. */
  static synchronized Engine engine(String lang, Rules rules) {
    Choices choices = new Choices();
    try {
      for (Field field : Choices.class.getFields()) {
        int value = Integer.parseInt(fact(lang + "." + field.getName()));
        field.set(choices, field.getType() == boolean.class ? (Object) (value != 0) : (Object) value);
      }
      if (!DICTIONARIES.containsKey(lang)) {
        Dictionary dictionary = new Dictionary();
        for (Field field : dictionary.getClass().getFields()) {
          if (!field.getType().isPrimitive()) {
            field.set(dictionary, table(lang + "/" + field.getName(), field.getType()));
          }
        }
        DICTIONARIES.put(lang, dictionary);
      }
    } catch (IllegalAccessException error) {
      throw new IllegalStateException(error);
    }
    return new Engine(DICTIONARIES.get(lang), rules, choices, null);
  }

  static ByteBuffer read(String name) {
    try (InputStream stream = open(name)) {
      return checked(name, ByteBuffer.wrap(stream.readAllBytes()));
    } catch (IOException error) {
      throw damaged(name);
    }
  }

  /** The translator has declared each table as an array on the heap, or as a buffer that is mapped. */
  private static Object table(String name, Class<?> type) {
    ByteBuffer bytes = type.isArray() ? read(name) : map(name);
    if (type == int[].class) {
      return IntBuffer.allocate(bytes.limit() / Integer.BYTES).put(bytes.asIntBuffer()).array();
    } else if (type == long[].class) {
      return LongBuffer.allocate(bytes.limit() / Long.BYTES).put(bytes.asLongBuffer()).array();
    }
    return type == byte[].class ? bytes.array() : type == LongBuffer.class ? bytes.asLongBuffer() : bytes;
  }

  /** It maps a temporary copy that has no name. If none can be written, the heap takes the bytes. */
  private static ByteBuffer map(String name) {
    try (InputStream stream = open(name);
        FileChannel copy = FileChannel.open(Files.createTempFile("fuge", null), READ, WRITE, DELETE_ON_CLOSE)) {
      long size = stream.transferTo(Channels.newOutputStream(copy));
      return checked(name, copy.map(FileChannel.MapMode.READ_ONLY, 0, size));
    } catch (IOException | SecurityException error) {
      return read(name);
    }
  }

  private static InputStream open(String name) {
    return Optional.ofNullable(Export.class.getResourceAsStream("/fuge/data/" + name)).orElseThrow(() -> damaged(name));
  }

  private static ByteBuffer checked(String name, ByteBuffer bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes.duplicate());
    if (!fact(name).equals(Long.toString(checksum.getValue()))) {
      throw damaged(name);
    }
    return bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  private static FugeException damaged(String name) {
    return new FugeException("fuge's data " + name + " is damaged; export and install it again, and restart");
  }
}
