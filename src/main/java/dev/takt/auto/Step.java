package dev.takt.auto;

/** What a {@link Phase} runs. A step whose method does not take the problem is passed over. */
enum Step {
  DISPATCH("dispatch"),
  TUNED_RULES("dispatching by tuned rules, for total tardiness"),
  LONE_JOBS("each job and cycle structure alone, if there is no schedule"),
  SMALL_SEARCH("a search of all schedules"),
  LIST_RULES("in-tree and the list rules"),
  /**
   * The first that takes the problem of activity-lists on one stage, rerouting and local-search.
   */
  LOCAL_SEARCH("local search"),
  ENERGETIC_BOUND("the energetic bound"),
  FLOW_SHOP_OPENING("neh, then beam and iterated-greedy in turns"),
  FLOW_SHOP_TURNS("neh, then beam, iterated-greedy, annealing and bnb in turns"),
  REROUTING("rerouting"),
  MAKESPAN_BNB("bnb"),
  SUM_BNB("bnb on one thread and local-search on the others"),
  SUBSETS("subsets"),
  /** The first of {@link Plans#SEARCHES} that takes the problem, or else local search. */
  SHOP_SEARCH("the shop's search"),
  SHOP_TURNS("bnb and the shop's search in turns"),
  HYBRID_TURNS("bnb and rerouting in turns"),
  CP_SAT_BESIDE_SEARCH("cp-sat on half of the threads and the shop's search on the others"),
  ORDER_BOOK("order-book, if it is not the shop's search"),

  LINE_NEH("neh"),
  LINE_BEAM("beam"),
  LINE_GREEDY("iterated-greedy"),
  LINE_BNB("bnb"),
  TOUR("bnb as a tour, for no-wait makespan"),
  CP_SAT("cp-sat");

  final String words;

  Step(String words) {
    this.words = words;
  }
}
