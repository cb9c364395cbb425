package org.ohmbeam.workflow.internal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Parameter;

/**
 * Keeps a fault in someone else's extension from harming anything else. It fails its own step,
 * under its name.
 */
final class Guard {
  private Guard() {}

  /** Throws at once unless the extension can describe itself. */
  static <T extends Method> T around(T extension, Class<T> type, Consumer<String> warnings) {
    if (!extension.id().matches("[a-z][a-z0-9.-]*") || extension.title().isBlank()) {
      throw new IllegalArgumentException(
          "it needs a title, and an id of lower-case letters, digits and hyphens");
    }
    if (extension.parameters().stream()
            .map(Parameter::id)
            .filter(id -> id.matches("[a-z][a-z0-9-]*"))
            .distinct()
            .count()
        != extension.parameters().size()) {
      throw new IllegalArgumentException(
          "its parameters need distinct ids of lower-case letters, digits and hyphens");
    }
    String name = extension.getClass().getName();
    if (name.matches("org\\.ohmbeam\\..*\\.internal\\..*")) {
      return extension;
    }
    InvocationHandler handler = new Handler(extension, name, warnings);
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @NonNullByDefault({})
  private record Handler(Object extension, String name, Consumer<String> warnings)
      implements InvocationHandler {
    @Override
    public Object invoke(Object proxy, java.lang.reflect.Method method, Object[] args)
        throws IllegalAccessException {
      Throwable fault;
      try {
        Object result =
            method.getName().equals("equals") ? proxy == args[0] : method.invoke(extension, args);
        if (result != null || method.getReturnType() == void.class) {
          return result;
        }
        fault = new NullPointerException(method.getName() + " returned null");
      } catch (InvocationTargetException e) {
        if (e.getCause() instanceof InputException
            || e.getCause() instanceof CancellationException) {
          throw (RuntimeException) e.getCause();
        }
        fault = e.getCause();
      }
      String message = "the extension " + name + " failed: " + fault;
      // These are asked of every extension, also when another one will do the work.
      return switch (method.getName()) {
        case "objection" -> Optional.of(message);
        case "confidence", "extensions", "writerParameters", "rank", "isSlow" -> {
          warnings.accept("In " + method.getName() + ", " + message);
          yield Map.<Class<?>, Object>of(
                  double.class, 0.0, int.class, Integer.MAX_VALUE, boolean.class, false)
              .getOrDefault(method.getReturnType(), List.of());
        }
        default -> throw new InputException(message);
      };
    }
  }
}
