package org.ohmbeam.core.internal.extension;

import java.util.concurrent.Callable;

/** A class that a bundle has declared for one of Ohmbeam's extension points. */
record Contribution(String point, String className, Callable<Object> factory) {
  static final String PREFIX = "org.ohmbeam.";
}
