package org.ohmbeam.core.earth;

/** A horizontal layer from the depth {@code top}, in metres, down to the next layer. */
public record Layer(String name, double top, Resistivity resistivity) {
  /** Whether the layer insulates as air does. Models give air anything from 1e6 Ω·m up. */
  public boolean isAir() {
    return resistivity.horizontal() >= 1e6;
  }
}
