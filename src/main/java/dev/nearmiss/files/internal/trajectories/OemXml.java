package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import java.util.List;

/** Finds the blocks of one OEM in XML. */
public final class OemXml implements XmlPart {
  private static final List<String> BLOCKS =
      List.of("SEGMENT", "METADATA", "STATEVECTOR", "COVARIANCEMATRIX");

  private final OemAssembler oem;
  private KeyBlock keys = new KeyBlock("", 0);
  private String block = "";
  private boolean described;

  public OemXml(FoundTrajectories found, long line) {
    this.oem = new OemAssembler(found, line);
  }

  @Override
  public void open(String name, long line) {
    if (BLOCKS.contains(name)) {
      oem.attempt(() -> openBlock(name, line));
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
      oem.comment(field, described && !block.equals("METADATA"));
    } else if (!field.key().equals(block)) {
      oem.attempt(() -> put(field));
    }
  }

  private void put(Field field) {
    String key = field.key();
    boolean ofCovariance =
        key.equals("EPOCH") || key.equals("COV_REF_FRAME") || Triangle.KEYS.contains(key);
    // In a covariance an unknown key may be COV_REF_FRAME misspelt.
    if (block.equals("COVARIANCEMATRIX") ? !ofCovariance : block.isEmpty() && ofCovariance) {
      throw fault(field, "is out of place");
    }
    if (block.equals("METADATA") ? OemAssembler.KEYS.contains(key) : !block.isEmpty()) {
      keys.put(field);
    }
  }

  @Override
  public void close(String name) {
    if (name.equals(block)) {
      oem.attempt(this::closeBlock);
      block = "";
    }
  }

  private void closeBlock() {
    if (block.equals("METADATA")) {
      oem.segment(keys);
    } else if (block.equals("STATEVECTOR")) {
      oem.state(keys.get("EPOCH"), Triangle.STATE.stream().map(keys::get).toList());
    } else {
      oem.covariance(keys, Triangle.entries(keys));
    }
  }

  @Override
  public void finish() {
    oem.finish();
  }
}
