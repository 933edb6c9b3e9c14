package dev.takt.solver.prover.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** Collects variables, least distances between them and rules, to make {@link Domains} of. */
public final class Network {
  /** By view. */
  final LongArrayList bounds = new LongArrayList();

  final List<Literal> facts = new ArrayList<>();
  final List<Rule> rules = new ArrayList<>();
  private final List<Draft> drafts = new ArrayList<>();

  /** A view that may still grow. */
  private static final class Draft {
    final View view = new View();
    final IntArrayList above = new IntArrayList();
    final LongArrayList lags = new LongArrayList();
    final List<Rule> rules = new ArrayList<>();
    final LongArrayList bits = new LongArrayList();
  }

  /** Adds what holds from the start. */
  public void require(Literal fact) {
    facts.add(fact);
  }

  /** Adds a variable. */
  public int variable(long least, long most) {
    return optionalVariable(least, most, Task.ALWAYS);
  }

  /** Adds one whose bounds never cross: its presence becomes 0 instead. */
  public int optionalVariable(long least, long most, int presence) {
    bounds.add(least);
    bounds.add(-most);
    for (int side = 0; side < 2; side++) {
      Draft draft = new Draft();
      draft.view.presence = presence;
      drafts.add(draft);
    }
    return drafts.size() / 2 - 1;
  }

  /** Puts the variable at least the lag behind the point. Neither is optional. */
  public void follow(Point earlier, long lag, int later) {
    arc(2 * earlier.variable(), 2 * later, earlier.offset() + lag);
    arc(2 * later + 1, 2 * earlier.variable() + 1, earlier.offset() + lag);
  }

  /** Adds a rule. */
  public void add(Rule rule) {
    rule.number = rules.size();
    rules.add(rule);
    rule.watch(this);
  }

  /** Lets the variable wake the rule that is being added. {@link Task#ALWAYS} never does. */
  void watch(int variable, int index) {
    if (variable != Task.ALWAYS) {
      for (Draft draft : drafts.subList(2 * variable, 2 * variable + 2)) {
        draft.rules.add(rules.get(rules.size() - 1));
        draft.bits.add(1L << index);
      }
    }
  }

  /** Likewise, under index 0 for its lower bound and 1 for its upper. */
  void watchSides(int variable) {
    for (int side = 0; side < 2; side++) {
      drafts.get(2 * variable + side).rules.add(rules.get(rules.size() - 1));
      drafts.get(2 * variable + side).bits.add(1L << side);
    }
  }

  /** Likewise for all variables of the tasks, each under its task's index. */
  void watch(List<Task> tasks) {
    for (int i = 0; i < tasks.size(); i++) {
      Task task = tasks.get(i);
      watch(task.start(), i);
      watch(task.presence(), i);
      if (task.end().variable() != task.start()) {
        watch(task.end().variable(), i);
      }
    }
  }

  private void arc(int from, int to, long lag) {
    drafts.get(from).above.add(to);
    drafts.get(from).lags.add(lag);
  }

  /** Ends the building. */
  View[] views() {
    View[] views = new View[drafts.size()];
    for (int index = 0; index < views.length; index++) {
      Draft draft = drafts.get(index);
      View view = draft.view;
      view.next = draft.above.isEmpty() ? index : draft.above.removeInt(0);
      view.lag = draft.lags.isEmpty() ? 0 : draft.lags.removeLong(0);
      view.others = draft.above.toIntArray();
      view.lags = draft.lags.toLongArray();
      view.rules = draft.rules.toArray(view.rules);
      view.bits = draft.bits.toLongArray();
      views[index] = view;
    }
    return views;
  }
}
