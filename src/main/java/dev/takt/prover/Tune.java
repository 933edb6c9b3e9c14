package dev.takt.prover;

final class Tune {
  static double d(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }
  static int i(String name, int value) {
    return (int) Math.round(d(name, value));
  }
}
