package org.ohmbeam.core.earth;

/** A volume whose resistivity replaces that of the layers. */
public record Body(String name, Shape shape, Resistivity resistivity) {}
