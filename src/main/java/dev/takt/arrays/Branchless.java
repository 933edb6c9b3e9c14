package dev.takt.arrays;

/** Arithmetic for hot loops in which no processor could predict a branch. */
public final class Branchless {
  private Branchless() {}

  /** The two must differ by less than 2^63. */
  public static long larger(long a, long b) {
    long gain = b - a;
    return a + (gain & ~(gain >> 63));
  }

  /** Likewise. */
  public static long smaller(long a, long b) {
    long gain = b - a;
    return a + (gain & (gain >> 63));
  }
}
