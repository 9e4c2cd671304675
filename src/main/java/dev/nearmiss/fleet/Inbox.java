package dev.nearmiss.fleet;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.events.internal.Events;
import dev.nearmiss.events.internal.MessageHistory;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.files.internal.text.FileTree;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.OrderedExecutor;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.text.Faults;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * Reads and assesses a triage's messages. A bad message or file is reported, and the others are
 * still read.
 */
final class Inbox implements AutoCloseable {
  /** The greatest gap between two messages' TCAs for one fast pass, in seconds. */
  private static final double SAME_PASS = 60;

  /** What a provider's server answers when it has no message for the user. */
  private static final Pattern EMPTY_LIST = Pattern.compile("\\uFEFF?\\s*\\[\\s*\\]\\s*");

  private static final int LONGEST_EMPTY_LIST = 64;
  private static final Pattern NUMBER = Pattern.compile("(?<!\\d)\\d{5,9}(?!\\d)");

  /**
   * The approximate size of a message. The executor uses it to limit how much text waits in its
   * queue.
   */
  private static final long MESSAGE_BYTES = 16 << 10;

  /**
   * An update takes up to 50 kB of memory. Once this many have been superseded, further superseded
   * ones are reduced to their summary figures.
   */
  private static final int MOST_SUPERSEDED = 1000;

  private final FleetFile fleet;
  private final MessageReader reader;
  private final ConjunctionAssessor assessor;
  private final Runnable progress;
  private final OrderedExecutor executor;
  private final Consumer<Notice> notices;
  private final MessageHistory<Update> history = MessageHistory.bounded(this::retained);
  private final List<Refusal> refusals = new ArrayList<>();
  private long count;
  private long superseded;

  /**
   * What could be read of a refused message.
   *
   * @param ids the objects' identifiers, in their canonical spelling
   * @param numbers the numbers in its file's name, which may be catalogue numbers, in the same
   *     spelling
   */
  private record Refusal(
      List<String> ids,
      Set<String> numbers,
      Optional<AbsoluteDate> tca,
      Optional<AbsoluteDate> created) {
    static Refusal of(RawMessage raw) {
      String name = fileName(raw);
      return new Refusal(
          raw.getObjectIds().stream().map(Identity::canonical).toList(),
          NUMBER
              .matcher(name)
              .results()
              .map(each -> Identity.canonical(each.group()))
              .collect(Collectors.toSet()),
          raw.getTca(),
          raw.getCreationDate());
    }

    boolean isAbout(Update update, List<String> pair) {
      boolean named = ids.isEmpty() ? numbers.containsAll(pair) : pair.containsAll(ids);
      return named && tca.map(date -> isAt(update, date)).orElse(ids.size() != 1);
    }
  }

  Inbox(Triage.Settings settings, Consumer<Notice> notices) {
    this.fleet = settings.fleet;
    this.reader = settings.reader;
    this.assessor = settings.assessor;
    this.progress = () -> settings.progress.accept(count);
    this.executor = new OrderedExecutor(settings.threads, progress);
    this.notices = notices;
  }

  /** The threads of the run, which its later steps use too. */
  OrderedExecutor executor() {
    return executor;
  }

  @Override
  public void close() {
    executor.close();
  }

  /** Reads a file or a folder. In a folder, files that are clearly not messages are skipped. */
  void read(Path path) throws IOException {
    FileTree.walk(
        path,
        new FileTree.Visitor() {
          @Override
          public void file(Path file) throws IOException {
            try (InputStream input = Files.newInputStream(file)) {
              read(input, file.toString(), file.equals(path));
            } catch (InterruptedIOException e) {
              throw e;
            } catch (IOException e) {
              unreadable(file, e);
            }
          }

          @Override
          public void special(Path file) throws IOException {
            tell(Notice.Kind.SKIPPED, file + ": not a regular file");
          }

          @Override
          public void unreadable(Path folder, IOException cause) throws IOException {
            tell(Notice.Kind.REFUSED, folder + ": cannot be read: " + Faults.reason(cause));
          }
        });
  }

  /**
   * Reads one stream.
   *
   * @param named whether the user named this input directly; it is then refused unless it holds
   *     messages or an empty list
   */
  void read(InputStream input, String source, boolean named) throws IOException {
    var bytes = new PushbackInputStream(input, LONGEST_EMPTY_LIST);
    byte[] head = bytes.readNBytes(LONGEST_EMPTY_LIST);
    if (head.length < LONGEST_EMPTY_LIST
        && EMPTY_LIST.matcher(new String(head, StandardCharsets.UTF_8)).matches()) {
      return;
    }
    bytes.unread(head);
    try (Stream<RawMessage> found = reader.split(bytes, source)) {
      for (Iterator<RawMessage> each = found.iterator(); each.hasNext(); ) {
        RawMessage raw = each.next();
        boolean mayBeOther = !raw.isRecognized() && !(named && raw.getSource().equals(source));
        executor.submit(() -> assess(raw, mayBeOther), ++count * MESSAGE_BYTES);
        progress.run();
        // Orekit's classes initialize each other in cycles, which can deadlock on several threads.
        // So wait until one message has been assessed.
        if (history.size() == 0) {
          executor.finish();
        }
      }
    }
  }

  private OrderedExecutor.Step assess(RawMessage raw, boolean mayBeOther) {
    List<Notice> ownNotices = new ArrayList<>(0);
    try {
      ConjunctionMessage message = fleet.parse(raw, true);
      if (!fleet.concerns(message)) {
        return () -> notices.accept(fleet.noticeOfOtherObjects(message));
      }
      Update update = fleet.assess(message, assessor, ownNotices::add);
      Runnable filing = Events.filing(update, history);
      return () -> {
        filing.run();
        ownNotices.forEach(notices);
      };
    } catch (RuntimeException e) {
      String cause = Remedy.forNotice(e);
      String reason = cause.startsWith(raw.getSource()) ? cause : raw + ": " + cause;
      if (mayBeOther) {
        // A hidden file, such as the temporary file of this run's own report, is skipped silently.
        return fileName(raw).startsWith(".")
            ? () -> {}
            : () -> notices.accept(Notice.of(Notice.Kind.SKIPPED, reason));
      }
      Refusal refusal = Refusal.of(raw);
      return () -> {
        refusals.add(refusal);
        notices.accept(Notice.of(Notice.Kind.REFUSED, reason));
      };
    }
  }

  private static String fileName(RawMessage raw) {
    String source = raw.getSource();
    return source.substring(Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\')) + 1);
  }

  private void tell(Notice.Kind kind, String message) throws IOException {
    executor.then(() -> notices.accept(Notice.of(kind, message)), count * MESSAGE_BYTES);
  }

  /** Whether a date can be another estimate of an update's TCA. */
  static boolean isAt(Update update, AbsoluteDate tca) {
    Assessment known = update.getAssessment();
    return tca.isCloseTo(known.getConjunction(), SAME_PASS) || known.getSpan().contains(tca);
  }

  /** Waits until every message has been assessed, and groups them into events. */
  List<Event> events() throws IOException {
    executor.finish();
    return Events.of(history);
  }

  /**
   * Decides whether to keep an update that can no longer decide its event's verdict; null drops it.
   * It is always kept if it may still affect the action: if its provider states a high Pc, or if it
   * has no date or originator by which to supersede it.
   */
  private @Nullable Update retained(Update update) {
    boolean mayCount =
        DecisionRules.isHighRiskByItsProvider(update)
            || update.getCreationDate().isEmpty()
            || update.getOriginator().isEmpty();
    return mayCount || ++superseded <= MOST_SUPERSEDED ? update : null;
  }

  /** Whether a refused message may be about this event, and newer than its current ones. */
  boolean refusedUpdateOf(Event event) {
    Update known = event.getDeciding();
    Conjunction conjunction = known.getAssessment().getConjunction();
    List<String> pair =
        Stream.of(conjunction.getPrimary(), conjunction.getSecondary())
            .map(ObjectState::getId)
            .map(id -> Identity.canonical(id.orElse("")))
            .toList();
    AbsoluteDate oldest =
        event.getCurrent().stream()
            .map(update -> update.getCreationDate().orElse(AbsoluteDate.PAST_INFINITY))
            .min(Comparator.naturalOrder())
            .orElseThrow();
    return refusals.stream()
        .anyMatch(
            each ->
                each.isAbout(known, pair)
                    && each.created.filter(oldest::isAfterOrEqualTo).isEmpty());
  }
}
