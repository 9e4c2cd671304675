package dev.nearmiss.files.internal.messages;

/** The upper-case keys under which nested JSON keeps the parts of a message. */
final class NestedKeys {
  private NestedKeys() {}

  /** Returns 1 or 2 for a key that holds that object, and otherwise 0. */
  static int object(String key) {
    return switch (key) {
      case "OBJECT1", "OBJECT_1", "SAT1", "SAT_1", "PRIMARY" -> 1;
      case "OBJECT2", "OBJECT_2", "SAT2", "SAT_2", "SECONDARY" -> 2;
      default -> 0;
    };
  }

  /** Tells whether a key holds both objects in an array. */
  static boolean listsObjects(String key) {
    return key.equals("SEGMENT") || key.equals("SEGMENTS") || key.equals("OBJECTS");
  }

  /** Tells whether a key holds a part that is about neither object alone. */
  static boolean isPart(String key) {
    return key.equals("HEADER")
        || key.equals("BODY")
        || key.equals("METADATA")
        || key.startsWith("RELATIVE");
  }

  /** Tells whether an object under a key shows a message. Results have a primary too. */
  static boolean isTelling(String key) {
    return (object(key) > 0 && !key.endsWith("ARY"))
        || key.replace("_", "").startsWith("RELATIVEMETADATA");
  }
}
