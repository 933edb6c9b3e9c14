package dev.takt.solver.prover;

import java.io.Serializable;

/**
 * What a search has learnt of its {@link Choices}, for another to start from. Choice c asks whether
 * a variable is at least a value, and they ascend by both. The arrays are never changed.
 *
 * @param fineness how many times more finely than at first the domains are cut
 * @param ratings of its two branches, at 2c for yes and 2c + 1 for no
 */
@SuppressWarnings("ArrayRecordComponent")
public record Ratings(int fineness, int[] variables, long[] values, float[] ratings)
    implements Serializable {
  /** Nothing learnt. */
  public static final Ratings NONE = new Ratings(1, new int[0], new long[0], new float[0]);

  /** These choices, each rated by that share more like the other's nearest of its variable. */
  Ratings toward(Ratings other, float share) {
    float[] moved = ratings.clone();
    int[] theirs = other.variables;
    for (int choice = 0, near = 0; choice < variables.length && theirs.length > 0; choice++) {
      while (near + 1 < theirs.length
          && (theirs[near] < variables[choice]
              || (theirs[near + 1] == variables[choice]
                  && other.values[near + 1] - values[choice]
                      < values[choice] - other.values[near]))) {
        near++;
      }
      for (int side = 0; side < 2 && theirs[near] == variables[choice]; side++) {
        moved[2 * choice + side] +=
            share * (other.ratings[2 * near + side] - moved[2 * choice + side]);
      }
    }
    return new Ratings(Math.max(fineness, other.fineness), variables, values, moved);
  }
}
