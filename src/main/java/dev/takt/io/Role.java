package dev.takt.io;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a heading says that its column holds. Case, spaces, punctuation and a unit in brackets do
 * not count.
 */
enum Role {
  JOB(
      "job jobs jobname task tasks taskname name order ordername part partname product item activity lot batch auftrag aufgabe tache commande trabajo tarea pedido работа задание задача заказ деталь изделие название"),
  ID(
      "id no nr num number index idx row line unnamed0 code sku ref reference jobid jobno jobnr jobnumber jobcode taskid taskno tasknumber orderid orderno ordernumber partno partnumber itemno номер код пп"),
  STAGE(
      "stage stages machine machines station workstation workcenter workcentre resource process maschine etape maquina etapa этап стадия станок машина"),
  STEP("step seq sequence operation op operationno opno position schritt шаг операция"),
  DURATION(
      "duration durations time processingtime proctime ptime runtime length minutes hours days seconds dauer duree duracion длительность время"),
  AFTER(
      "predecessors predecessor preds pred after dependson depends dependencies dependency prerequisites vorganger предшественники после"),
  EXCLUDES("excludes exclusions exclude"),
  RELEASE(
      "release releasedate releasetime released ready readytime available earlieststart arrival arrivaltime freigabe поступление готовность"),
  DUE("due duedate duetime dueby ddate termin fallig echeance срок директивныйсрок"),
  DEADLINE("deadline harddeadline latestend latestfinish frist краинийсрок краиниисрок дедлаин"),
  WEIGHT("weight weights penalty gewicht poids peso вес"),
  TOTAL(
      "total totals sum grandtotal subtotal totaltime totalduration totalwork totalminutes totalhours totaldays totalprocessingtime average avg mean gesamt summe somme suma итого всего сумма среднее"),
  /** Numbers that are no times. */
  OTHER(
      "priority quantity qty amount price cost customer client note notes comment comments remark remarks description status date year week menge количество цена приоритет примечание"),
  /** Could be a stage, or something else: numbers under it are never guessed at. */
  UNCLEAR("start end starttime endtime finishtime startdate enddate finishdate count value"),
  UNSUPPORTED(
      "setup setups setuptime setuptimes changeover changeovertime nowait blocking break breaks downtime calendar переналадка"),
  UNKNOWN("");

  private static final Pattern BRACKETS = Pattern.compile("[(\\[][^)\\]]*[)\\]]");
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern NEAR_MISS =
      Pattern.compile(
          "(total|due|release|deadline|setup|priority).*|.*(total|(?<!up|li)date|deadline|number)");
  private static final Pattern NUMBERED_JOB =
      Pattern.compile("(j|job|order|task|part|работа|задание|заказ)\\d+");
  private static final Pattern NUMBERED_STAGE =
      Pattern.compile("(m|s|mc|machine|stage|station|step|op|этап|станок)\\d+");

  @SuppressWarnings("ImmutableEnumChecker") // The set is unmodifiable.
  private final Set<String> words;

  Role(String words) {
    this.words = Set.copyOf(List.of(plain(words).split(" ", -1)));
  }

  static Role of(String heading) {
    String key = key(heading);
    if (key.isEmpty()) {
      return heading.equals("#") || heading.equals("№") ? ID : UNKNOWN;
    }
    for (Role role : values()) {
      if (role.words.contains(key)) {
        return role;
      }
    }
    return NEAR_MISS.matcher(key).matches() ? UNCLEAR : UNKNOWN;
  }

  static boolean looksLikeJob(String name) {
    return NUMBERED_JOB.matcher(key(name)).matches();
  }

  static boolean looksLikeStage(String name) {
    return NUMBERED_STAGE.matcher(key(name)).matches();
  }

  /** The heading's bracketed unit, or nothing. */
  static String unit(String heading) {
    var brackets = BRACKETS.matcher(heading);
    String text =
        brackets.find() ? NOT_A_LETTER.matcher(plain(brackets.group())).replaceAll("") : "";
    return switch (text) {
      case "s", "sec", "secs", "second", "seconds" -> "seconds";
      case "min", "mins", "minute", "minutes" -> "minutes";
      case "h", "hr", "hrs", "hour", "hours" -> "hours";
      case "d", "day", "days" -> "days";
      default -> "";
    };
  }

  /** Whether the column holds times. */
  boolean isTime() {
    return this == DURATION || this == RELEASE || this == DUE || this == DEADLINE;
  }

  private static String key(String heading) {
    String start = heading.substring(0, Math.min(heading.length(), 200));
    return NOT_A_LETTER.matcher(plain(BRACKETS.matcher(start).replaceAll(""))).replaceAll("");
  }

  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT);
  }
}
