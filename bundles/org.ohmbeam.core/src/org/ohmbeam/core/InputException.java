package org.ohmbeam.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Reports a fault in the user's input. The message names the cause, and is shown to the user
 * unchanged and without a stack trace.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  /** Returns this fault with its place, such as a file, a line or an object, before the message. */
  public InputException at(String place) {
    var placed = new InputException(place + ": " + getMessage());
    placed.initCause(getCause());
    return placed;
  }

  /**
   * Returns a fault that names the file and the reason why it could not be read or written. It
   * keeps the cause only if the machine is at fault, as with a full disk, and not the user's path.
   */
  public static InputException ofFile(Path file, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileAlreadyExistsException existing) {
      reason = existing.getFile() + " is a file, not a folder";
    } else if (Files.isDirectory(file)) {
      reason = "is a folder, not a file";
    } else {
      reason = String.valueOf(cause.getMessage());
    }
    var fault = new InputException(file + ": " + reason);
    if (cause.getClass() == IOException.class && !Files.isDirectory(file)
        || reason.matches("(?i).*(no space left|enough space|quota exceeded).*")) {
      fault.initCause(cause);
    }
    return fault;
  }
}
