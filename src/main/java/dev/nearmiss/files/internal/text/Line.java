package dev.nearmiss.files.internal.text;

/**
 * One line of a file.
 *
 * @param text its trimmed text, with a plain space for each kind of blank
 * @param ended whether anything follows its last character, so that it cannot have been cut off
 */
public record Line(String text, long number, boolean ended) {}
