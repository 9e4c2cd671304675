package dev.nearmiss.internal.text;

/**
 * A value as its message wrote it.
 *
 * @param key its key in upper case, without an object's prefix
 * @param text the trimmed value, which may end in a unit
 * @param unit the unit given apart from the value, or empty
 * @param line its line in the file
 */
public record Field(String key, String text, String unit, long line) {
  /** Tells whether the value is one of the ways in which providers write "not known". */
  public boolean isBlank() {
    if (!text.isEmpty() && Text.isDigit(text.charAt(0))) {
      return false;
    }
    int bracket = text.indexOf('[');
    String value = bracket < 0 ? text : Text.trim(text.substring(0, bracket));
    return (value.isEmpty() && (text.length() < 2 || !Text.isDigit(text.charAt(1))))
        || value.equalsIgnoreCase("NaN")
        || value.equalsIgnoreCase("null")
        || value.equalsIgnoreCase("NA")
        || value.equalsIgnoreCase("N/A");
  }
}
