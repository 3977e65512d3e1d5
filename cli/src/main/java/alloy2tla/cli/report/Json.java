package alloy2tla.cli.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** Builds a JSON object in one expression. Keys keep their order, and absent values are null. */
final class Json {
  private final JsonObject object = new JsonObject();

  static <T> JsonArray array(Collection<T> items, Function<T, JsonElement> each) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(each.apply(item)));
    return array;
  }

  static JsonArray strings(Collection<String> items) {
    return array(items, JsonPrimitive::new);
  }

  static <T> JsonObject map(Map<String, T> items, Function<T, JsonElement> each) {
    JsonObject object = new JsonObject();
    items.forEach((key, item) -> object.add(key, each.apply(item)));
    return object;
  }

  static <T> JsonElement orNull(Optional<T> item, Function<T, JsonElement> present) {
    return item.map(present).orElse(JsonNull.INSTANCE);
  }

  static JsonElement orNull(OptionalInt number) {
    return number.isPresent() ? new JsonPrimitive(number.getAsInt()) : JsonNull.INSTANCE;
  }

  Json put(String key, JsonElement value) {
    object.add(key, value);
    return this;
  }

  Json put(String key, String value) {
    return put(key, new JsonPrimitive(value));
  }

  Json put(String key, Number value) {
    return put(key, new JsonPrimitive(value));
  }

  Json put(String key, boolean value) {
    return put(key, new JsonPrimitive(value));
  }

  Json put(String key, OptionalInt value) {
    return put(key, orNull(value));
  }

  Json putAll(JsonObject more) {
    more.entrySet().forEach(entry -> put(entry.getKey(), entry.getValue()));
    return this;
  }

  JsonObject build() {
    return object;
  }

  /** The object on one line. */
  String line() {
    return object + "\n";
  }
}
