package dev.perennial.gateway.text;

/**
 * A status in a word.
 *
 * @param tone the stylesheet's good, warn, bad or info; empty for grey
 */
public record Badge(String label, String tone) {}
