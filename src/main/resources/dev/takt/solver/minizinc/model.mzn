%% shop
include "cumulative.mzn";
include "disjunctive.mzn";

% Operations count job by job. The machines of a stage that no rule tells apart are one group.
set of int: JOB;
set of int: STAGE;
set of int: GROUP;
set of int: OP;
array[JOB] of set of OP: operations;
array[OP] of STAGE: stage;
array[STAGE, GROUP] of int: machines;
array[OP, GROUP] of int: duration;  % -1 where it cannot run
array[OP] of int: earliest;         % Releases, deadlines and pins are in these windows.
array[OP] of int: latest;
array[OP] of int: latest_end;
array[OP] of set of GROUP: options = [{g | g in GROUP where duration[o, g] >= 0} | o in OP];

array[OP] of var int: start :: add_to_output = [let { var earliest[o]..latest[o]: s } in s | o in OP];
array[OP] of var int: group :: add_to_output = [let { var options[o]: g } in g | o in OP];
array[OP] of var int: work = [
  let { var {duration[o, g] | g in options[o]}: d = duration[o, group[o]] } in d | o in OP];
array[OP] of var int: span;  % From its start to its end
array[OP] of var int: stay;  % From its start until it leaves its machine
array[OP] of var int: finish = [start[o] + span[o] | o in OP];
array[OP] of var int: leave;
array[JOB] of var int: job_end;
constraint forall(o in OP)(finish[o] <= latest_end[o]);

% An operation of length 0 needs no machine.
array[STAGE] of set of OP: visits = [{o | o in OP where stage[o] = s} | s in STAGE];
constraint forall(s in STAGE, g in GROUP where machines[s, g] > 0)(
  let { set of OP: here = {o | o in visits[s] where duration[o, g] > 0} } in
  if card(here) <= machines[s, g] then true
  elseif machines[s, g] = 1 /\ forall(o in here)(is_fixed(group[o]) /\ fix(group[o]) = g) then
    disjunctive([start[o] | o in here], [stay[o] | o in here])
  elseif machines[s, g] = 1 then
    forall(a, b in here where a < b)(group[a] = g /\ group[b] = g -> leave[a] <= start[b] \/ leave[b] <= start[a])
  else
    cumulative([start[o] | o in here], [stay[o] | o in here], [group[o] = g | o in here], machines[s, g])
  endif);

%% routes
% Each job follows its route.
constraint forall(j in JOB, o in operations[j] where o - 1 in operations[j])(finish[o - 1] <= start[o]);
job_end = [finish[max(operations[j])] | j in JOB];

%% any-order
% A job follows its route, or else takes its operations one at a time in any order.
set of JOB: ANY_ORDER;
constraint forall(j in JOB diff ANY_ORDER, o in operations[j] where o - 1 in operations[j])(
  finish[o - 1] <= start[o]);
constraint forall(j in ANY_ORDER)(
  apart(operations[j]) /\
  forall(a, b in operations[j] where a != b /\ lb(span[a]) <= 0)(finish[a] <= start[b] \/ finish[b] <= start[a]));
job_end = [max(o in operations[j])(finish[o]) | j in JOB];

%% apart
% No two overlap. One that may have the length 0 is stated by pairs, since solvers differ on those.
predicate apart(set of OP: ops) =
  let { set of OP: busy = {o | o in ops where lb(span[o]) > 0} } in
  (card(busy) < 2 \/ disjunctive([start[o] | o in busy], [span[o] | o in busy])) /\
  forall(a in ops diff busy, b in ops where a != b)(
    span[a] = 0 \/ span[b] = 0 \/ finish[a] <= start[b] \/ finish[b] <= start[a]);

%% precedences
% A job starts once those that it comes after have ended.
array[JOB] of set of JOB: after;
constraint forall(j in JOB, i in after[j], o in operations[j])(job_end[i] <= start[o]);

%% exclusions
array[JOB] of set of JOB: excludes;
constraint forall(j in JOB, i in excludes[j] where i < j)(apart(operations[i] union operations[j]));

%% permutation
% All stages take the jobs in one order. A stage with several machines starts them in that order.
include "inverse.mzn";
set of STAGE: SINGLE;
array[JOB] of var JOB: sequence;
array[JOB] of var JOB: rank;
constraint inverse(sequence, rank);
constraint forall(i, j in JOB where i != j, a in operations[i], b in operations[j] intersect visits[stage[a]])(
  rank[i] < rank[j] -> if stage[a] in SINGLE then finish[a] else start[a] endif <= start[b]);

%% waits
% The time since the job's previous operation ended. A longest wait of -1 is none.
array[OP] of int: min_wait;
array[OP] of int: max_wait;
constraint forall(o in OP where min_wait[o] > 0)(start[o] - finish[o - 1] >= min_wait[o]);
constraint forall(o in OP where max_wait[o] >= 0)(start[o] - finish[o - 1] <= max_wait[o]);

%% resources
set of int: RESOURCE;
array[RESOURCE] of int: capacity;
array[OP, RESOURCE] of int: need;
constraint forall(r in RESOURCE)(
  let { set of OP: users = {o | o in OP where need[o, r] > 0} } in
  card(users) < 2 \/
  cumulative([start[o] | o in users], [span[o] | o in users],
             [need[o, r] * (work[o] > 0) | o in users], capacity[r]));

%% calendars
% A group works in its windows. An operation starts in one, and ends there unless it may pause.
array[int] of int: opens;
array[int] of int: closes;
array[STAGE, GROUP] of set of int: windows;
set of OP: PAUSES;
function var int: worked(STAGE: s, GROUP: g, var int: time) =
  sum(w in windows[s, g])(min(max(time, opens[w]), closes[w]) - opens[w]);
predicate within(STAGE: s, GROUP: g, var int: time, int: length) =
  time in array_union([opens[w]..closes[w] - length | w in windows[s, g]]);
span = [
  if o in PAUSES then let { var lb(work[o])..latest_end[o] - earliest[o]: elapsed } in elapsed
  else work[o] endif | o in OP];
constraint forall(o in OP, g in options[o])(
  let { STAGE: s = stage[o]; int: d = duration[o, g] } in
  group[o] = g ->
    if d = 0 then span[o] = 0
    elseif o in PAUSES then
      within(s, g, start[o], 1) /\ within(s, g, finish[o] - 1, 1) /\
      worked(s, g, finish[o]) - worked(s, g, start[o]) = d
    else within(s, g, start[o], d) endif);

%% no-calendars
span = work;  % Nothing pauses.

%% all-hours
function var int: worked(STAGE: s, GROUP: g, var int: time) = time;

%% blocking
% An operation keeps its machine until the next of its successors starts.
array[OP] of set of OP: blocks_until;
set of OP: ON_ROUTE;
int: never = max(latest_end) + 1;
leave = [
  if card(blocks_until[o]) = 0 then finish[o]
  elseif o in ON_ROUTE /\ lb(work[o]) > 0 then start[o + 1]
  else
    let { var int: next = min(p in blocks_until[o])(if start[p] >= finish[o] then start[p] else never endif) } in
    if next = never \/ work[o] = 0 then finish[o] else next endif
  endif | o in OP];
stay = [let { var lb(span[o])..never: held = leave[o] - start[o] } in held | o in OP];

%% no-blocking
% Nothing blocks.
leave = finish;
stay = span;

%% setups
% Here each machine is a group. The operation before o is previous[o]: -g if o is the first on
% machine g, and o itself if it needs no machine. The family 0 is that of a machine's start.
include "all_different.mzn";
set of STAGE: WITH_SETUPS;
set of int: FAMILY;
array[OP] of int: family;
array[STAGE, GROUP, 0..max(FAMILY), FAMILY] of int: setup;
array[OP] of var -max(GROUP)..max(OP): previous;
constraint forall(s in STAGE diff WITH_SETUPS, o in visits[s])(previous[o] = o);
constraint forall(s in WITH_SETUPS)(all_different(o in visits[s])(previous[o]));
constraint forall(s in WITH_SETUPS, o in visits[s])(
  previous[o] in visits[s] union {-g | g in GROUP where duration[o, g] > 0} /\
  (previous[o] = o <-> work[o] = 0) /\
  forall(p in visits[s] diff {o})(previous[o] = p -> group[p] = group[o] /\ leave[p] <= start[o]) /\
  forall(g in GROUP where duration[o, g] > 0)(
    (previous[o] = -g -> group[o] = g /\ worked(s, g, start[o]) >= setup[s, g, 0, family[o]]) /\
    forall(p in visits[s] diff {o} where setup[s, g, family[p], family[o]] > 0)(
      let { int: gap = setup[s, g, family[p], family[o]] } in
      previous[o] = p /\ group[o] = g ->
        leave[p] + gap <= start[o] /\ worked(s, g, leave[p]) + gap <= worked(s, g, start[o]))));

%% due-dates
set of JOB: DATED;
array[JOB] of int: due;

%% weights
array[JOB] of int: weight;

%% makespan
var int: makespan = max(job_end);

%% max-lateness
var int: max_lateness = max(j in DATED)(job_end[j] - due[j]);

%% total-tardiness
var int: total_tardiness = sum(j in DATED)(weight[j] * max(0, job_end[j] - due[j]));

%% total-completion
var int: total_completion = sum(j in JOB)(weight[j] * job_end[j]);

%% tardy-jobs
var int: tardy_jobs = sum(j in DATED)(weight[j] * (job_end[j] > due[j]));

%% total-earliness
array[JOB] of int: early_weight;
var int: total_earliness = sum(j in DATED)(early_weight[j] * max(0, due[j] - job_end[j]));

%% start
% Gecode ignores warm_start, so the search also takes the start as its first branch.
array[OP] of int: given_start;
array[OP] of int: given_group;
var bool: is_given :: add_to_output = forall(o in OP)(start[o] = given_start[o] /\ group[o] = given_group[o]);
