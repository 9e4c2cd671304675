package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.propagation.internal.tables.CovarianceEntries;
import dev.nearmiss.propagation.internal.tables.OemInterpreter;
import dev.nearmiss.propagation.internal.tables.ReferenceSystems;
import java.util.List;

/** Finds the blocks of one OEM in XML. */
final class OemXml implements XmlParser {
  private static final List<String> BLOCKS =
      List.of("SEGMENT", "METADATA", "STATEVECTOR", "COVARIANCEMATRIX");

  private final FoundTrajectories found;
  private final Attempts attempts;
  private final long firstLine;
  private final OemInterpreter oem;
  private KeyBlock keys = new KeyBlock("", 0);
  private String block = "";
  private boolean described;

  /** How many numbers the open segment's states have; 0 before the first. */
  private int width;

  OemXml(FoundTrajectories found, long line) {
    this.found = found;
    this.attempts = new Attempts(found);
    this.firstLine = line;
    this.oem = new OemInterpreter(new ReferenceSystems(found.context()));
  }

  @Override
  public void open(String name, long line) {
    if (BLOCKS.contains(name)) {
      attempts.run(() -> openBlock(name, line));
    }
  }

  private void openBlock(String name, long line) {
    boolean data = name.equals("STATEVECTOR") || name.equals("COVARIANCEMATRIX");
    if (!block.isEmpty() || (data && !described)) {
      throw fault(line, "the element " + name + " is out of place");
    }
    described = !name.equals("SEGMENT");
    block = described ? name : "";
    keys = new KeyBlock("the element " + name, line);
  }

  @Override
  public void value(Field field) {
    if (field.key().equals("COMMENT")) {
      attempts.run(() -> oem.comment(field, described && !block.equals("METADATA")));
    } else if (!field.key().equals(block)) {
      attempts.run(() -> put(field));
    }
  }

  private void put(Field field) {
    String key = field.key();
    boolean ofCovariance =
        key.equals("EPOCH") || key.equals("COV_REF_FRAME") || CovarianceEntries.KEYS.contains(key);
    // In a covariance an unknown key may be COV_REF_FRAME misspelt.
    if (block.equals("COVARIANCEMATRIX") ? !ofCovariance : block.isEmpty() && ofCovariance) {
      throw fault(field, "is out of place");
    }
    if (block.equals("METADATA") ? OemInterpreter.KEYS.contains(key) : !block.isEmpty()) {
      keys.put(field);
    }
  }

  @Override
  public void close(String name) {
    if (name.equals(block)) {
      attempts.run(this::closeBlock);
      block = "";
    }
  }

  private void closeBlock() {
    if (block.equals("METADATA")) {
      oem.metadata(keys);
      width = 0;
    } else if (block.equals("STATEVECTOR")) {
      boolean moving = CovarianceEntries.STATE.stream().skip(3).anyMatch(keys::has);
      width = moving ? 6 : Math.max(width, 3);
      oem.state(
          keys.get("EPOCH"), CovarianceEntries.STATE.stream().limit(width).map(keys::get).toList());
    } else {
      oem.covariance(keys, CovarianceEntries.entries(keys));
    }
  }

  @Override
  public void finish() {
    attempts.run(() -> found.addOem(oem, firstLine));
  }
}
