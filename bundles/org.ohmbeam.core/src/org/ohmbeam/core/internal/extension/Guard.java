package org.ohmbeam.core.internal.extension;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Parameter;

/**
 * Wraps a third party's extension, so that a fault in it fails only the step that uses it. The
 * message then names the extension.
 */
public final class Guard {
  private Guard() {}

  /** Returns the guarded extension. Throws at once if its id, title or parameters are unsound. */
  public static <T extends Method> T around(T extension, Class<T> type, Consumer<String> warnings) {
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
    return type.cast(
        Proxy.newProxyInstance(type.getClassLoader(), contracts(extension, type), handler));
  }

  /** The extension itself, if the method is a guard around one. */
  static Object unwrapped(Method method) {
    return Proxy.isProxyClass(method.getClass())
            && Proxy.getInvocationHandler(method) instanceof Handler handler
        ? handler.extension()
        : method;
  }

  /** The guard offers every contract of Ohmbeam's that the extension does, such as derivatives. */
  private static Class<?>[] contracts(Object extension, Class<?> type) {
    Set<Class<?>> contracts = new LinkedHashSet<>(List.of(type));
    var waiting = new ArrayDeque<Class<?>>(List.of(extension.getClass()));
    while (!waiting.isEmpty()) {
      Class<?> next = waiting.pop();
      if (next.isInterface()
          && java.lang.reflect.Modifier.isPublic(next.getModifiers())
          && next.getName().startsWith(Contribution.PREFIX)
          && (next.getClassLoader() == type.getClassLoader()
              || next.getClassLoader() == Method.class.getClassLoader())) {
        contracts.add(next);
      }
      Stream.ofNullable(next.getSuperclass()).forEach(waiting::add);
      waiting.addAll(List.of(next.getInterfaces()));
    }
    return contracts.toArray(Class<?>[]::new);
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
      // These methods are called on every extension, also when another one will do the work. A
      // fault in them therefore only makes the extension stand back.
      return switch (method.getName()) {
        case "objection" -> Optional.of(message);
        case "confidence", "extensions", "writerParameters", "rank", "isSlow", "version" -> {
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
