package org.ohmbeam.core;

/** Marks the values that a file can hold: an earth or a part of one, data, a picture or a table. */
public interface Content {}
