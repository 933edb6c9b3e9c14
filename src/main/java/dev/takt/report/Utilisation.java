package dev.takt.report;

/** The report's section on how each machine spends its working time. */
final class Utilisation {
  private Utilisation() {}

  static void draw(Gantt gantt, Markup out) {
    MachineRows rows = gantt.rows;
    boolean setups = rows.hasSetups();
    boolean blocking = rows.hasBlocking();
    out.open("section").element("h2", "Machine utilisation");
    out.open("div class", setups || blocking ? "loads split" : "loads");
    for (MachineRows.MachineRow machineRow : rows.all) {
      out.open("div").element("span", machineRow.label());
      if (setups || blocking) {
        out.open("span class=stack");
        addPart("on-work", machineRow.busy(), out);
        addPart("on-setup", machineRow.setup(), out);
        addPart("on-hold", machineRow.blocked(), out);
        out.close();
        out.element(
            "span",
            percent(machineRow.busy())
                + " work"
                + (machineRow.setup() > 0 ? ", " + percent(machineRow.setup()) + " setup" : "")
                + (machineRow.blocked() > 0
                    ? ", " + percent(machineRow.blocked()) + " blocked"
                    : ""));
      } else {
        out.element("progress value max=100", "", 100 * machineRow.busy());
        out.element("span class=number", percent(machineRow.busy()));
      }
      out.close();
    }
    out.close();
    if (!gantt.schedule.problem().isBare()) {
      out.element(
          "p class=note",
          "Shares of each machine's working time, from time 0 to the end of the last job.");
    }
    out.close();
  }

  private static void addPart(String kind, double share, Markup out) {
    out.element("span class style", "", kind, "width: " + Markup.coordinate(100 * share) + "%");
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
