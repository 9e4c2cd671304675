package dev.nearmiss.files.internal.messages.forms;

import dev.nearmiss.files.internal.messages.fields.FlatKeys;
import dev.nearmiss.files.internal.messages.fields.MessageFields;
import java.util.List;

/** What the records of a JSON or CSV file are taken for. */
enum Schema {
  CONJUNCTIONS(List.of("SAT1_", "SAT_1_", "CDM_", FlatKeys.KELVINS)),
  ELEMENTS(List.of("MEAN_MOTION"));

  private final List<String> signs;

  Schema(List<String> signs) {
    this.signs = signs;
  }

  /** Tells quickly whether an upper-case line could be a CSV header. */
  boolean mayHead(String line) {
    return signs.stream().anyMatch(line.replace(' ', '_')::contains);
  }

  /** Tells whether an upper-case key shows that its record is of this kind. */
  boolean isTelling(String key) {
    return this == CONJUNCTIONS
        ? FlatKeys.isTelling(key)
        : key.startsWith("MEAN_MOTION") || key.equals("CCSDS_OMM_VERS");
  }

  /** Creates the fields of a record, given its columns if it has any. */
  MessageFields fields(List<String> columns) {
    return this == ELEMENTS || columns.stream().anyMatch(name -> name.startsWith(FlatKeys.KELVINS))
        ? MessageFields.ofRow()
        : new MessageFields();
  }
}
