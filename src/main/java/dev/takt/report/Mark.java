package dev.takt.report;

/** What the chart draws besides work. Each has a shape of its own, so colour is not needed. */
enum Mark {
  SETUP("Setup", "#6b7686", 0.5),
  PAUSE("Paused for a break", "#a6cee3", 0.2),
  BLOCKED("Blocked: done, but cannot move on", "url(#hatch)", 1),
  BREAK("Not working", "#d9dde3", 1),
  LATE("After the due date", "#c4161c", 0.3),
  CRITICAL("Critical path", "#fff", 1),
  USE("Resource in use", "#5b9bc8", 1),
  STOCK("Material in stock", "#c9a96a", 1),
  CAPACITY("Capacity", "none", 0);

  final String meaning;
  final String paint;

  /** As a share of a bar's. */
  final double height;

  Mark(String meaning, String paint, double height) {
    this.meaning = meaning;
    this.paint = paint;
    this.height = height;
  }

  /** Defines the paint of {@link #BLOCKED}. */
  static void defineHatch(Markup out) {
    out.open("defs")
        .open(
            "pattern id=hatch width=5 height=5 patternUnits=userSpaceOnUse patternTransform=rotate(45)")
        .empty("rect width=1.6 height=5 fill=#b4690e")
        .close()
        .close();
  }
}
