package org.ohmbeam.cli.internal;

import org.junit.jupiter.api.Nested;

/** Runs the {@link SolverContract} for each solver, and for both forms of the grid solver. */
class SolversTest {
  @Nested
  class Layered extends SolverContract {
    Layered() {
      super("layered", false, 1e-9);
    }
  }

  @Nested
  class Integral extends SolverContract {
    Integral() {
      super("integral", true, 0.01);
    }
  }

  @Nested
  class Section extends SolverContract {
    Section() {
      super("section", false, 0.003);
    }
  }

  @Nested
  class Hybrid extends SolverContract {
    Hybrid() {
      super("hybrid", true, 0.01);
    }
  }

  @Nested
  class SecondaryFieldOnAGrid extends SolverContract {
    SecondaryFieldOnAGrid() {
      super("grid", true, 0.01);
    }
  }

  @Nested
  class TotalFieldOnAGrid extends SolverContract {
    TotalFieldOnAGrid() {
      super("grid", false, 0.025);
    }
  }
}
