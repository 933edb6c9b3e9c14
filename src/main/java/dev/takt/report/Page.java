package dev.takt.report;

import java.io.IOException;
import java.io.Writer;

/** The frame and style sheet of a page that needs no other file. */
final class Page {
  private static final String STYLE =
      """
      body { margin: 0; background: #f4f5f7; color: #1c2430; font: 15px/1.5 system-ui, sans-serif; }
      main { max-width: 1180px; margin: auto; padding: 28px 20px; }
      h1 { font-size: 27px; line-height: 1.2; margin: 0 0 12px; }
      h2 { font-size: 18px; margin: 0 0 12px; }
      h3 { font-size: 14px; margin: 0 0 4px; }
      h1, h2, h3, p, li { overflow-wrap: anywhere; }
      p { max-width: 90ch; color: #465162; white-space: pre-line; }
      section { background: #fff; border: 1px solid #dfe3e8; border-radius: 8px; padding: 18px 22px; margin: 18px 0; }
      svg { display: block; font-size: 12px; }
      .scroll { overflow-x: auto; max-width: 100%; }
      .row { display: flex; flex-wrap: wrap; gap: 18px 28px; align-items: flex-start; }
      .note { font-size: 13px; margin: 10px 0 0; }
      table { border-collapse: collapse; width: 100%; font-size: 14px; }
      th, td { padding: 6px 10px; text-align: left; vertical-align: top; }
      th { border-bottom: 2px solid #c5ccd6; vertical-align: bottom; }
      td { border-bottom: 1px solid #e8ebef; max-width: 48ch; overflow-wrap: break-word; }
      tbody tr:hover { background: #f6f8fb; }
      .number { text-align: right; font-variant-numeric: tabular-nums; }
      .confirmed, .refuted, .inconclusive { font-weight: 600; }
      .confirmed { color: #075e45; background: #dcf3ea; }
      .refuted { color: #962d00; background: #fde5d9; }
      .inconclusive { color: #665100; background: #fbf3d0; }
      .panel { max-width: 100%; align-self: flex-end; }
      .panel h3 { contain: inline-size; }
      .tile:hover rect { stroke: #1c2430; stroke-width: 2; }
      .uncertain { fill: #000; stroke: #fff; }
      .curve:hover { stroke-width: 4; }
      .legend { list-style: none; margin: 8px 0; padding: 0; flex: 1 1 200px; font-size: 13px; }
      .legend li { display: flex; gap: 8px; margin-bottom: 4px; }
      .legend svg { flex: none; }
      .tools { display: flex; flex-wrap: wrap; gap: 6px 8px; align-items: center; margin-bottom: 10px; font-size: 13px; }
      .tools button { font: inherit; padding: 3px 10px; }
      #details { flex: 1 0 100%; color: #465162; }
      .gantt { display: flex; }
      .gantt > svg { flex: none; }
      .gantt .scroll { flex: 1; min-width: 0; }
      .op { cursor: pointer; }
      .op text, #trail { pointer-events: none; }
      .following .op:not(.followed), .only .op:not(.critical) { opacity: 0.3; }
      .loads { display: grid; grid-template-columns: repeat(auto-fill, minmax(300px, 1fr)); gap: 4px 36px; font-size: 13px; }
      .loads div { display: grid; grid-template-columns: 1fr 140px 40px; gap: 8px; align-items: center; overflow-wrap: anywhere; }
      .loads progress { width: 100%; accent-color: #0072b2; }
      @media print { body { background: none; } .panel, tr { break-inside: avoid; } }
      """;

  private Page() {}

  /** Writes the page, which declares UTF-8. The writer is flushed and left open. */
  static void write(String title, Markup body, Writer out) throws IOException {
    Markup page = new Markup().trusted("<!DOCTYPE html>\n").open("html", "lang", "en").open("head");
    page.empty("meta", "charset", "utf-8");
    page.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    // Without an icon of its own, a served page asks for one.
    page.empty("link", "rel", "icon", "href", "data:,");
    page.element("title", title).open("style").trusted(STYLE).close().close();
    page.open("body").open("main").element("h1", title).trusted(body.toString());
    out.write(page.close().close().close().toString());
    out.flush();
  }
}
