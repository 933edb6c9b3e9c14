package dev.takt.problem;

import dev.takt.model.Names;
import dev.takt.store.Relation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** Pairs of jobs. One whose second job is not yet known waits by name. */
final class JobPairs {
  final String verb;
  private final Names jobs;
  private final LongArrayList pairs = new LongArrayList();
  private final IntArrayList waitingJob = new IntArrayList();
  private final List<String> waitingName = new ArrayList<>();

  JobPairs(Names jobs, String verb) {
    this.jobs = jobs;
    this.verb = verb;
  }

  void add(int job, String name) {
    int other = jobs.indexOf(name);
    if (other == job) {
      throw new InputException(
          "job '"
              + name
              + "' "
              + verb
              + " itself, a cycle: "
              + name
              + " -> "
              + name
              + "; remove that");
    } else if (other >= 0) {
      pairs.add(Relation.pair(job, other));
    } else {
      waitingJob.add(job);
      waitingName.add(name);
    }
  }

  Relation resolve(boolean symmetric) {
    LongArrayList all = new LongArrayList(pairs);
    for (int i = 0; i < waitingJob.size(); i++) {
      int other = jobs.indexOf(waitingName.get(i));
      if (other < 0) {
        throw new InputException(
            "job '%s' %s the unknown job '%s'; correct the name or add that job"
                .formatted(jobs.get(waitingJob.getInt(i)), verb, waitingName.get(i)));
      }
      all.add(Relation.pair(waitingJob.getInt(i), other));
    }
    for (int i = symmetric ? all.size() - 1 : -1; i >= 0; i--) {
      all.add(Long.rotateLeft(all.getLong(i), 32));
    }
    return new Relation(jobs.size(), all);
  }
}
