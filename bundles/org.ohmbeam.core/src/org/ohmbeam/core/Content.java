package org.ohmbeam.core;

/** What a file can hold: an earth, a data set or a table of results. */
public interface Content {}
