package dev.nearmiss.report.internal.content;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one kind of record, from which both JSON and CSV are written. The order of the list
 * is that of the CSV columns, and a released column keeps its place, so new fields go last.
 *
 * <p>A value is a string, a number, a boolean, an enum constant, null, a list, or {@link Fields}.
 * An {@code Optional} is written as its content, and a number that is not finite as null.
 *
 * @param <T> what a record describes
 */
public final class FieldList<T> {

  private static final List<String> AXES = List.of("Radial", "Transverse", "Normal");

  private final List<Field<T>> json = new ArrayList<>();
  private final List<Field<T>> csv = new ArrayList<>();

  /** Reads one value. */
  public interface Getter<T> {
    @Nullable Object get(T item);
  }

  private record Field<T>(String name, Getter<T> getter) {

    @Nullable Object valueIn(T item) {
      Object value = getter.get(item);
      if (value instanceof Optional<?> optional) {
        value = optional.orElse(null);
      } else if (value instanceof OptionalDouble optional) {
        value = optional.orElse(Double.NaN);
      }
      return value instanceof Enum<?> constant ? constant.name() : value;
    }
  }

  /** Adds a field that has one name in both formats. */
  public FieldList<T> add(String name, Getter<T> getter) {
    return json(name, getter).csv(name, getter);
  }

  /** Adds a field that only JSON has. */
  public FieldList<T> json(String name, Getter<T> getter) {
    json.add(new Field<>(name, getter));
    return this;
  }

  /** Adds a column that only CSV has. */
  public FieldList<T> csv(String name, Getter<T> getter) {
    csv.add(new Field<>(name, getter));
    return this;
  }

  /**
   * Adds a vector on RTN axes: an array in JSON, and three columns in CSV. Those of {@code missRtn}
   * are {@code missRadial}, {@code missTransverse} and {@code missNormal}.
   */
  public FieldList<T> vector(String name, Function<T, @Nullable Vector3D> getter) {
    Function<T, Optional<double[]>> parts =
        item -> Optional.ofNullable(getter.apply(item)).map(Vector3D::toArray);
    for (int i = 0; i < AXES.size(); i++) {
      int axis = i;
      csv(
          name.replaceFirst("Rtn$", "") + AXES.get(i),
          item -> parts.apply(item).map(known -> known[axis]));
    }
    return json(name, item -> parts.apply(item).map(all -> List.of(all[0], all[1], all[2])));
  }

  /**
   * Adds an object in JSON, or null, whose fields are columns in CSV: {@code id} in the group
   * {@code primary} is the column {@code primaryId}. Two groups of one name are one object.
   */
  public <U> FieldList<T> group(String name, Function<T, Optional<U>> getter, FieldList<U> inner) {
    for (Field<U> field : inner.csv) {
      csv(
          name + Character.toUpperCase(field.name.charAt(0)) + field.name.substring(1),
          item -> getter.apply(item).map(field::valueIn));
    }
    return json(name, item -> getter.apply(item).map(inner::toJson));
  }

  /** Adds all the fields of a part of the record, under their own names. */
  public <U> FieldList<T> addAll(FieldList<U> other, Function<T, U> part) {
    other.json.forEach(field -> json(field.name, item -> field.valueIn(part.apply(item))));
    other.csv.forEach(field -> csv(field.name, item -> field.valueIn(part.apply(item))));
    return this;
  }

  /** The names of the CSV columns. */
  public List<String> columns() {
    return csv.stream().map(Field::name).toList();
  }

  /** The CSV cells of a record. */
  public List<@Nullable Object> toCells(T item) {
    List<@Nullable Object> cells = new ArrayList<>(csv.size());
    csv.forEach(field -> cells.add(field.valueIn(item)));
    return cells;
  }

  /** The JSON object of a record, to write or to nest in another. */
  public Fields toJson(T item) {
    var fields = new Fields();
    json.forEach(field -> fields.merge(field.name, field.valueIn(item)));
    return fields;
  }

  /** Writes a whole JSON array. */
  public void writeJson(Writer out, Iterable<? extends T> items) throws IOException {
    var array = new Json(out);
    for (T item : items) {
      array.add(Json.of(toJson(item)));
    }
    array.finish();
  }

  /** Writes a whole table, with its header. */
  public void writeCsv(Writer out, Iterable<? extends T> items) throws IOException {
    out.write(Csv.line(columns()));
    for (T item : items) {
      out.write(Csv.line(toCells(item)));
    }
  }
}
