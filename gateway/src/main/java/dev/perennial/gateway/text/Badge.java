package dev.perennial.gateway.text;

/** @param tone the stylesheet's good, warn, bad or info; empty for grey */
public record Badge(String label, String tone) {}
