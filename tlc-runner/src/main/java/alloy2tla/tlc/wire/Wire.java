package alloy2tla.tlc.wire;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * Writes and reads trees of the runner's records. Java's serialization would do, but setting it up
 * for records takes longer than a small job.
 */
public final class Wire {
  private static final String PACKAGE = "alloy2tla.tlc.";

  private enum Tag {
    BOOLEAN,
    INT,
    LONG,
    STRING,
    PATH,
    DURATION,
    LIST,
    MAP,
    OPTIONAL,
    OPTIONAL_INT,
    OPTIONAL_LONG,
    ENUM,
    RECORD
  }

  private static final List<Tag> TAGS = List.of(Tag.values());

  private record Shape(Constructor<?> constructor, List<RecordComponent> components) {}

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          RecordComponent[] components = type.getRecordComponents();
          Class<?>[] types = new Class<?>[components.length];
          for (int i = 0; i < types.length; i++) {
            types[i] = components[i].getType();
          }
          try {
            return new Shape(type.getConstructor(types), List.of(components));
          } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(type + " is not public", e);
          }
        }
      };

  private Wire() {}

  /** The bytes of a record, list, map or simple value. */
  public static byte[] encode(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(new DataOutputStream(bytes), value);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot encode a " + value.getClass(), e);
    }
    return bytes.toByteArray();
  }

  /** Writes a value whole, so that several threads may share the stream. */
  public static void send(OutputStream out, Object value) throws IOException {
    out.write(encode(value));
    out.flush();
  }

  /** Reads a value; at the end of the stream, throws {@code EOFException}. */
  public static <T> T receive(InputStream in, Class<T> type) throws IOException {
    try {
      return type.cast(read(new DataInputStream(in)));
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw new IOException("a garbled message", e);
    }
  }

  private static Tag tag(Object value) {
    if (value instanceof Record) {
      return Tag.RECORD;
    }
    if (value instanceof List) {
      return Tag.LIST;
    }
    if (value instanceof Map) {
      return Tag.MAP;
    }
    if (value instanceof Path) {
      return Tag.PATH;
    }
    if (value instanceof Enum) {
      return Tag.ENUM;
    }
    return switch (value.getClass().getName()) {
      case "java.lang.Boolean" -> Tag.BOOLEAN;
      case "java.lang.Integer" -> Tag.INT;
      case "java.lang.Long" -> Tag.LONG;
      case "java.lang.String" -> Tag.STRING;
      case "java.time.Duration" -> Tag.DURATION;
      case "java.util.Optional" -> Tag.OPTIONAL;
      case "java.util.OptionalInt" -> Tag.OPTIONAL_INT;
      case "java.util.OptionalLong" -> Tag.OPTIONAL_LONG;
      default -> throw new IllegalArgumentException("cannot encode a " + value.getClass());
    };
  }

  private static void write(DataOutputStream out, Object value)
      throws IOException, ReflectiveOperationException {
    Tag tag = tag(value);
    out.writeByte(TAGS.indexOf(tag));
    switch (tag) {
      case BOOLEAN -> out.writeBoolean((Boolean) value);
      case INT -> out.writeInt((Integer) value);
      case LONG -> out.writeLong((Long) value);
      case STRING -> {
        byte[] bytes = ((String) value).getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
      }
      case PATH -> out.writeUTF(value.toString());
      case DURATION -> out.writeLong(((Duration) value).toMillis());
      case LIST -> writeAll(out, (List<?>) value);
      case MAP -> {
        writeAll(out, ((Map<?, ?>) value).keySet());
        writeAll(out, ((Map<?, ?>) value).values());
      }
      case OPTIONAL -> {
        Optional<?> optional = (Optional<?>) value;
        writeAll(out, optional.isPresent() ? List.of(optional.get()) : List.of());
      }
      case OPTIONAL_INT -> {
        out.writeBoolean(((OptionalInt) value).isPresent());
        out.writeInt(((OptionalInt) value).orElse(0));
      }
      case OPTIONAL_LONG -> {
        out.writeBoolean(((OptionalLong) value).isPresent());
        out.writeLong(((OptionalLong) value).orElse(0));
      }
      case ENUM -> {
        writeType(out, ((Enum<?>) value).getDeclaringClass());
        out.writeUTF(((Enum<?>) value).name());
      }
      case RECORD -> {
        writeType(out, value.getClass());
        for (RecordComponent component : SHAPES.get(value.getClass()).components()) {
          write(out, component.getAccessor().invoke(value));
        }
      }
    }
  }

  private static void writeAll(DataOutputStream out, Collection<?> values)
      throws IOException, ReflectiveOperationException {
    out.writeInt(values.size());
    for (Object value : values) {
      write(out, value);
    }
  }

  private static void writeType(DataOutputStream out, Class<?> type) throws IOException {
    out.writeUTF(type.getName().substring(PACKAGE.length()));
  }

  private static Object read(DataInputStream in) throws IOException, ReflectiveOperationException {
    return switch (TAGS.get(in.readByte())) {
      case BOOLEAN -> in.readBoolean();
      case INT -> in.readInt();
      case LONG -> in.readLong();
      case STRING -> new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
      case PATH -> Path.of(in.readUTF());
      case DURATION -> Duration.ofMillis(in.readLong());
      case LIST -> readAll(in, in.readInt());
      case MAP -> {
        List<Object> keys = readAll(in, in.readInt());
        Map<Object, Object> map = new LinkedHashMap<>();
        for (Object value : readAll(in, in.readInt())) {
          map.put(keys.get(map.size()), value);
        }
        yield Collections.unmodifiableMap(map);
      }
      case OPTIONAL -> in.readInt() == 0 ? Optional.empty() : Optional.of(read(in));
      case OPTIONAL_INT -> {
        boolean present = in.readBoolean();
        int number = in.readInt();
        yield present ? OptionalInt.of(number) : OptionalInt.empty();
      }
      case OPTIONAL_LONG -> {
        boolean present = in.readBoolean();
        long number = in.readLong();
        yield present ? OptionalLong.of(number) : OptionalLong.empty();
      }
      case ENUM -> readType(in, Enum.class).getField(in.readUTF()).get(null);
      case RECORD -> {
        Shape shape = SHAPES.get(readType(in, Record.class));
        yield shape.constructor().newInstance(readAll(in, shape.components().size()).toArray());
      }
    };
  }

  private static List<Object> readAll(DataInputStream in, int count)
      throws IOException, ReflectiveOperationException {
    List<Object> values = new ArrayList<>();
    while (values.size() < count) {
      values.add(read(in));
    }
    return values;
  }

  private static Class<?> readType(DataInputStream in, Class<?> kind)
      throws IOException, ClassNotFoundException {
    return Class.forName(PACKAGE.concat(in.readUTF())).asSubclass(kind);
  }
}
