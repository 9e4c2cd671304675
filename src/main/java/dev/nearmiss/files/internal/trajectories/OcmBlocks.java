package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Kvn;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Text;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the blocks of one OCM, in KVN or XML. Perturbations and user-defined keys are not read. */
final class OcmBlocks implements LineParser, XmlParser {
  private static final Pattern MARKER =
      Pattern.compile("(?i)(META|TRAJ|PHYS|COV|MAN|PERT|OD|USER)_(START|STOP)[,; ]*");
  private static final Pattern DATA = Pattern.compile("[-+]?[.\\d]\\S*[ ,;]+[-+]?[.\\d]");
  private static final Map<String, String> ELEMENTS =
      Map.of(
          "METADATA",
          "META",
          "TRAJ",
          "TRAJ",
          "COV",
          "COV",
          "MAN",
          "MAN",
          "PHYS",
          "PHYS",
          "OD",
          "OD");

  /** The keys of a trajectory or a covariance, without their prefix. */
  private static final Set<String> KNOWN =
      Set.of(
          "ID",
          "PREV_ID",
          "NEXT_ID",
          "BASIS",
          "BASIS_ID",
          "INTERPOLATION",
          "INTERPOLATION_DEGREE",
          "PROPAGATOR",
          "CENTER_NAME",
          "REF_FRAME",
          "FRAME_EPOCH",
          "USEABLE_START_TIME",
          "USEABLE_STOP_TIME",
          "USABLE_START_TIME",
          "USABLE_STOP_TIME",
          "ORB_REVNUM",
          "ORB_REVNUM_BASIS",
          "ORB_AVERAGING",
          "TYPE",
          "UNITS",
          "SCALE_MIN",
          "SCALE_MAX",
          "CONFIDENCE",
          "ORDERING");

  private final FoundTrajectories found;
  private final Attempts attempts;
  private final long firstLine;
  private @Nullable OcmAssembler ocm;
  private String block = "";
  private KeyBlock keys = new KeyBlock("", 0);
  private @Nullable Consumer<Line> rows;
  private long lastLine;

  OcmBlocks(FoundTrajectories found, long line) {
    this.found = found;
    this.attempts = new Attempts(found);
    this.firstLine = line;
  }

  @Override
  public void take(Line line) {
    lastLine = line.number();
    if (!Kvn.isComment(line.text())) {
      attempts.run(() -> read(line));
    } else if (!line.text().startsWith("#")) {
      keys.add(new Field(Kvn.COMMENT, line.text().substring(Kvn.COMMENT.length()), "", lastLine));
    }
  }

  private void read(Line line) {
    Field entry = Kvn.entry(line);
    Matcher marker = MARKER.matcher(line.text());
    if (entry != null) {
      put(entry);
    } else if (!marker.matches()) {
      row(line);
    } else if (marker.group(2).equalsIgnoreCase("START")) {
      start(marker.group(1).toUpperCase(Locale.ROOT), lastLine);
    } else if (marker.group(1).equalsIgnoreCase(block)) {
      stop();
    } else {
      throw fault(lastLine, Text.quote(line.text()) + " closes no block that is open");
    }
  }

  @Override
  public void open(String name, long line) {
    if (ELEMENTS.containsKey(name)) {
      attempts.run(() -> start(ELEMENTS.get(name), line));
    }
  }

  @Override
  public void value(Field field) {
    if (field.key().matches("(TRAJ|COV|MAN)LINE")) {
      attempts.run(() -> row(new Line(field.text().replaceAll("\\s+", " "), field.line(), true)));
    } else if (field.key().equals(Kvn.COMMENT)) {
      keys.add(field);
    } else if (!ELEMENTS.containsKey(field.key())) {
      attempts.run(() -> put(field));
    }
  }

  @Override
  public void close(String name) {
    if (ELEMENTS.containsKey(name)) {
      attempts.run(this::stop);
    }
  }

  private void start(String name, long line) {
    if (!block.isEmpty()) {
      throw fault(line, "a " + name + " block starts before " + block + "_STOP");
    }
    if (name.equals("META") != (ocm == null)) {
      throw fault(line, "an OCM has one metadata block, above all others");
    }
    block = name;
    keys = new KeyBlock("the " + name + " block", line);
    rows = null;
  }

  private boolean hasRows() {
    return block.equals("TRAJ") || block.equals("COV");
  }

  private void put(Field field) {
    String key = field.key();
    if (hasRows()) {
      // Refuse unknown keys: if a key were misspelt, its default would silently be used.
      String bare = key.startsWith(block + "_") ? key.substring(block.length() + 1) : key;
      boolean prefixed = key.matches("(ORB_|CENTER|USE?ABLE|INTERP|PROPAG).*") == key.equals(bare);
      if (rows != null || !KNOWN.contains(bare) || !prefixed) {
        throw fault(field, "is unknown or out of place in a " + block + " block");
      }
    } else if (block.isEmpty() && key.matches("(TRAJ|COV)_.*|EPOCH_TZERO")) {
      throw fault(field, "stands outside its block");
    }
    if (hasRows() || block.equals("META")) {
      keys.put(field);
    } else if (block.equals("MAN")) {
      keys.add(field);
    } else if (ocm != null && (block.equals("PHYS") || block.equals("OD"))) {
      ocm.describe(field);
    }
  }

  private void row(Line line) {
    if (ocm != null && hasRows()) {
      rows =
          rows != null ? rows : block.equals("TRAJ") ? ocm.trajectory(keys) : ocm.covariances(keys);
      rows.accept(line);
    } else if (ocm != null && block.equals("MAN")) {
      rows = rows != null ? rows : ocm.manoeuvres(keys);
      rows.accept(line);
    } else if (block.equals("META") || (block.isEmpty() && DATA.matcher(line.text()).lookingAt())) {
      throw fault(
          line.number(),
          Text.quote(line.text()) + " was found where a key or the start of a block is expected");
    } else if (block.isEmpty()
        && !line.ended()
        && ("TRAJ_START".startsWith(line.text()) || "COV_START".startsWith(line.text()))) {
      throw fault(line.number(), "the OCM is cut off in the start of a block");
    }
  }

  private void stop() {
    if (block.equals("META")) {
      ocm = new OcmAssembler(found, keys);
    } else if (hasRows() && rows == null) {
      throw fault(keys.line(), "the " + block + " block has no data lines");
    }
    block = "";
  }

  @Override
  public void finish() {
    attempts.run(
        () -> {
          if (ocm == null || !block.isEmpty()) {
            throw fault(
                Math.max(firstLine, lastLine),
                "the OCM is cut off before " + (ocm == null ? "META" : block) + "_STOP");
          }
          ocm.finish(firstLine);
        });
  }
}
