package dev.takt.solver.shop.orders;

import dev.takt.solver.shop.JobShop;
import java.util.Arrays;

/**
 * What it costs the rest of a list if the part before it leaves a station or a job later. The jobs'
 * marginal costs flow back along the schedule. An operation hands its share to what held it up, or
 * nearly did, since a change elsewhere can turn a narrow lead round.
 */
final class MarginalCosts {
  /** In mean operations: a lead at which one cause of a start outweighs another e times. */
  private static final double BLUR = 0.5;

  /** By unit: the cost of a tick. */
  final double[] unitPrice;

  /** By operation: the cost of each tick by which it ends after its knee. */
  final double[] slope;

  final long[] knee;

  private final JobShop shop;
  private final ListDecoder timed;
  private final long[] machineReady;
  private final long[] needReady;
  private final double[] flow;
  private final double[] price;
  private final double[] shares;

  MarginalCosts(JobShop shop, ListDecoder timed) {
    this.shop = shop;
    this.timed = timed;
    unitPrice = new double[timed.free.length];
    price = new double[unitPrice.length];
    slope = new double[shop.count + 1];
    knee = new long[shop.count + 1];
    flow = new double[shop.count + 1];
    machineReady = new long[shop.count];
    needReady = new long[timed.needStation.length];
    shares = new double[needReady.length];
  }

  /** Times the list from a position on, behind what is placed, and prices that position. */
  void of(int[] list, int[] options, int from, Costs costs) {
    for (int i = from; i < list.length; i++) {
      int op = list[i];
      machineReady[op] =
          options[op] < 0 ? 0 : timed.machineReady(op, shop.optionMachine[options[op]]);
      for (int need = timed.firstNeed[op]; need < timed.firstNeed[op + 1]; need++) {
        needReady[need] = timed.needReady(need);
      }
      timed.place(op, options[op]);
    }
    Arrays.fill(price, 0);
    Arrays.fill(flow, 0);
    Arrays.fill(slope, 0);
    for (int i = list.length - 1; i >= from; i--) {
      handBack(list[i], options[list[i]], costs);
    }
    Arrays.fill(unitPrice, 0);
    for (int station = 0; station < price.length; station++) {
      for (int unit = station; price[station] > 0 && unit < timed.endUnit[station]; unit++) {
        unitPrice[unit] = price[station] / (timed.endUnit[station] - station);
      }
    }
  }

  private void handBack(int op, int option, Costs costs) {
    double blur = BLUR * shop.meanTime;
    double total = flow[op];
    if (shop.next[op] == shop.count) {
      int job = shop.problem.job(op);
      long step = 1 + (long) blur;
      total +=
          (costs.of(job, timed.end[op] + step) - costs.of(job, timed.end[op] - step))
              / (2.0 * (double) step);
    }
    long ready = shop.ready(op, timed.end);
    long other = Math.max(machineReady[op], shop.release[op]);
    for (int need = timed.firstNeed[op]; need < timed.firstNeed[op + 1]; need++) {
      total += withdraw(timed.needStation[need], timed.needAmount[need]);
      other = Math.max(other, needReady[need]);
    }
    long latest = Math.max(ready, other);
    double byJob = weigh(latest - ready, blur);
    double byMachine = option < 0 ? 0 : weigh(latest - machineReady[op], blur);
    double sum = byJob + byMachine;
    for (int need = timed.firstNeed[op]; need < timed.firstNeed[op + 1]; need++) {
      shares[need] = weigh(latest - needReady[need], blur);
      sum += shares[need];
    }
    if (option >= 0) {
      total += withdraw(shop.optionMachine[option], 1);
      price[shop.optionMachine[option]] += total * byMachine / sum;
    }
    for (int need = timed.firstNeed[op]; need < timed.firstNeed[op + 1]; need++) {
      price[timed.needStation[need]] += total * shares[need] / sum;
    }
    for (int k = -1; k < shop.earlier[op].length; k++) {
      int leader = k < 0 ? shop.previous[op] : shop.earlier[op][k];
      long own = other - shop.wait[op];
      knee[leader] = slope[leader] == 0 ? own : Math.min(knee[leader], own);
      slope[leader] += total;
      flow[leader] += timed.end[leader] + shop.wait[op] == ready ? total * byJob / sum : 0;
    }
  }

  private double withdraw(int station, int amount) {
    double part = price[station] * amount / (timed.endUnit[station] - station);
    price[station] -= part;
    return part;
  }

  /** Close to e to the minus lead over blur. */
  private static double weigh(long lead, double blur) {
    double root = 1 / (1 + (double) lead / blur / 4);
    return root * root * root * root;
  }

  /** What it costs the rest if the operation ends then. The corner at the knee is rounded. */
  double ofEnd(int op, long end) {
    double blur = BLUR * shop.meanTime;
    double over = (double) (end - knee[op]);
    return slope[op]
        * (over >= blur ? over : over <= -blur ? 0 : (over + blur) * (over + blur) / (4 * blur));
  }
}
