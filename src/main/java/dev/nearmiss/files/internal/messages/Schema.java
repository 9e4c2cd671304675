package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.internal.cdm.MessageFields;
import java.util.List;

/** Whether the records of a JSON or CSV file are read as CDMs or as element sets. */
enum Schema {
  CONJUNCTIONS,
  ELEMENTS;

  private static final List<String> SIGNS = List.of("SAT1_", "SAT_1_", "CDM_", FlatKeys.KELVINS);

  /** Tells quickly whether an upper-case line could be a CSV header. */
  boolean mayBeHeader(String line) {
    String joined = line.replace(' ', '_');
    return this == ELEMENTS
        ? joined.contains("MEAN_MOTION")
        : SIGNS.stream().anyMatch(joined::contains);
  }

  /** Tells whether an upper-case key shows that its record is of this kind. */
  boolean marksRecord(String key) {
    return this == CONJUNCTIONS
        ? FlatKeys.marksRecord(key)
        : key.startsWith("MEAN_MOTION") || key.equals("CCSDS_OMM_VERS");
  }

  /** Creates the fields of a record, given its columns if it has any. */
  MessageFields fields(List<String> columns) {
    return this == ELEMENTS || columns.stream().anyMatch(name -> name.startsWith(FlatKeys.KELVINS))
        ? MessageFields.ofRow()
        : new MessageFields();
  }
}
