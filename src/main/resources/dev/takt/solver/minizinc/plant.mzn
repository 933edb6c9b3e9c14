%% shop
include "cumulative.mzn";

% Operations count job by job. Those of a rejected job have the length 0 at time 0.
set of int: JOB;
set of int: STAGE;
set of int: GROUP;  % Here each machine of a stage is a group.
set of int: MODE;
set of int: OP;
set of int: RESOURCE;
int: horizon;
set of int: TIME = 0..horizon;
set of JOB: OPTIONAL;
set of STAGE: BATCHES;
array[JOB] of set of OP: operations;
array[OP] of JOB: job;
array[OP] of STAGE: stage;
array[OP, MODE, GROUP] of int: duration;  % -1 where it cannot run
array[OP] of int: earliest;               % Releases, deadlines and pins are in these windows.
array[OP] of int: latest;
array[OP] of int: latest_end;
array[STAGE] of set of OP: visits = [{o | o in OP where stage[o] = s} | s in STAGE];

array[JOB] of var bool: runs;
constraint forall(j in JOB diff OPTIONAL)(runs[j]);
array[OP] of var TIME: start :: add_to_output;
array[OP] of var GROUP: group :: add_to_output;
array[OP] of var MODE: mode;
array[OP] of var TIME: finish;
array[OP] of var int: own = [runs[job[o]] * duration[o, mode[o], group[o]] | o in OP];
array[OP] of var bool: busy = [own[o] > 0 | o in OP];
array[JOB] of var int: job_start = [min(o in operations[j])(start[o]) | j in JOB];
array[JOB] of var int: job_end = [max(o in operations[j])(finish[o]) | j in JOB];
constraint forall(o in OP)(
  own[o] >= 0 /\ start[o] + work[o] <= finish[o] /\
  (runs[job[o]] -> earliest[o] <= start[o] /\ start[o] <= latest[o] /\ finish[o] <= latest_end[o]) /\
  (not runs[job[o]] -> start[o] = 0 /\ group[o] = 1 /\ mode[o] = 1));

% Operations share a machine one after the other, or as a batch, which lasts as long as its longest.
predicate meet(OP: a, OP: b) = busy[a] /\ busy[b] /\ group[a] = group[b];
predicate batched(OP: a, OP: b) = stage[a] in BATCHES /\ meet(a, b) /\ start[a] = start[b];
array[OP] of var int: work = [
  if stage[o] in BATCHES then max(p in visits[stage[o]])(batched(o, p) * own[p]) else own[o] endif | o in OP];
array[OP] of var int: leave;
constraint forall(s in STAGE, a, b in visits[s] where a < b)(
  meet(a, b) -> leave[a] <= start[b] \/ leave[b] <= start[a] \/ (batched(a, b) /\ finish[a] = finish[b]));

% A need for a skill is met by its members, each with so many units.
set of int: MASTERY;
array[MASTERY] of RESOURCE: skill;
array[MASTERY] of RESOURCE: member;
set of RESOURCE: SKILLS = array2set(skill);
array[RESOURCE] of int: capacity;
array[OP, MODE, RESOURCE] of int: need;
function array[int] of var int: staff(array[int] of var int: needed) :: promise_total =
  let {
    array[MASTERY] of var int: units = [let { var 0..min(ub(needed[skill[m]]), capacity[member[m]]): u } in u | m in MASTERY];
    constraint forall(k in SKILLS)(sum(m in MASTERY where skill[m] = k)(units[m]) = needed[k])
  } in [sum(m in MASTERY where member[m] = r)(units[m]) | r in RESOURCE];
array[OP, RESOURCE] of var int: needed = array2d(OP, RESOURCE, [busy[o] * need[o, mode[o], r] | o in OP, r in RESOURCE]);
array[OP, RESOURCE] of var int: given = array2d(OP, RESOURCE, [u | o in OP, u in staff([needed[o, r] | r in RESOURCE])]);
array[OP] of var int: setup_start;
array[OP] of var int: held_setup;  % The length of a setup that holds resources
array[OP, RESOURCE] of var int: setup_needed;
array[OP, RESOURCE] of var int: setup_given =
  array2d(OP, RESOURCE, [u | o in OP, u in staff([setup_needed[o, r] | r in RESOURCE])]);
constraint forall(r in RESOURCE diff SKILLS)(
  cumulative(start ++ setup_start,
             [let { var TIME: span = finish[o] - start[o] } in span | o in OP] ++ held_setup,
             [needed[o, r] + given[o, r] | o in OP] ++ [setup_needed[o, r] + setup_given[o, r] | o in OP], capacity[r]));
array[int] of var int: chosen :: add_to_output =
  mode ++ [bool2int(runs[j]) | j in JOB] ++ setup_start ++ array1d(given) ++ array1d(setup_given);

% Time is cut into slots, in each of which a machine or a resource either works or does not.
set of int: SLOT;
array[int] of int: cut;
array[STAGE, GROUP, SLOT] of bool: machine_works;
array[RESOURCE, SLOT] of bool: resource_works;
set of OP: PAUSES;
function array[SLOT] of var bool: hours(OP: o, array[int] of var int: held) =
  [machine_works[stage[o], group[o], t] /\ forall(r in RESOURCE where not resource_works[r, t])(held[r] = 0) | t in SLOT];
function array[SLOT] of var bool: hours(OP: o) = hours(o, [needed[o, r] + given[o, r] | r in RESOURCE]);
function var int: worked(array[SLOT] of var bool: works, var int: from, var int: to) =
  sum(t in SLOT)(works[t] * max(0, min(to, cut[t + 1]) - max(from, cut[t])));
predicate unbroken(array[SLOT] of var bool: works, var int: from, var int: to) =
  forall(t in SLOT)(works[t] \/ to <= max(from, cut[t]) \/ from >= cut[t + 1]);
constraint forall(o in OP)(
  if o in PAUSES then
    (busy[o] \/ finish[o] = start[o]) /\ worked(hours(o), start[o], finish[o]) = work[o] /\
    (busy[o] -> unbroken(hours(o), start[o], start[o] + 1) /\ unbroken(hours(o), finish[o] - 1, finish[o]))
  else finish[o] = start[o] + work[o] /\ unbroken(hours(o), start[o], finish[o]) endif);

% The order within a job, with its waits and lots. A longest wait of -1 is none.
set of JOB: ANY_ORDER;
array[OP] of set of OP: follows;
array[OP] of int: min_wait;
array[OP] of int: max_wait;
array[OP] of int: lots;
constraint forall(o in OP, p in follows[o])(runs[job[o]] ->
  (max_wait[o] < 0 \/ start[o] - finish[p] <= max_wait[o]) /\
  if lots[o] = 1 then finish[p] + min_wait[o] <= start[o]
  else
    start[p] + min_wait[o] <= start[o] /\ lots[o] * worked(hours(p), start[p], start[o] - min_wait[o]) >= work[p] /\
    finish[p] + min_wait[o] <= finish[o] /\ lots[o] * worked(hours(o), finish[p] + min_wait[o], finish[o]) >= work[o]
  endif);
predicate apart(OP: a, OP: b) = finish[a] <= start[b] \/ finish[b] <= start[a];
constraint forall(j in ANY_ORDER, a, b in operations[j] where a < b)(apart(a, b));

% An operation that blocks keeps its machine until all that follow it have started, or in any order the next.
set of OP: BLOCKS;
leave = [
  if not (o in BLOCKS) then finish[o]
  elseif job[o] in ANY_ORDER then
    let { var int: next = min(p in operations[job[o]] diff {o})(if start[p] >= finish[o] then start[p] else horizon + 1 endif) } in
    if next > horizon then finish[o] else next endif
  else max([finish[o]] ++ [start[p] | p in operations[job[o]] where o in follows[p]]) endif | o in OP];

array[JOB] of set of JOB: after;
array[JOB] of set of JOB: excludes;
constraint forall(j in JOB, i in after[j])(runs[j] -> runs[i] /\ job_end[i] <= job_start[j]);
constraint forall(j in JOB, i in excludes[j] where i < j, a in operations[i], b in operations[j])(
  busy[a] /\ busy[b] -> apart(a, b));

%% batches
% A batch has so much room, and at most one stated family. The family 0 is none.
array[STAGE] of int: room;
array[OP] of int: size;
array[OP] of int: stated_family;
constraint forall(s in BATCHES, o in visits[s])(
  sum(p in visits[s])(batched(o, p) * size[p]) <= room[s] /\
  forall(p in visits[s] where 0 < stated_family[p] /\ stated_family[p] < stated_family[o])(not batched(o, p)));

%% same-line
constraint forall(j in JOB, o in operations[j])(group[o] = group[min(operations[j])]);

%% permutation
% All stages, or all of one line, take the jobs in one order. Some only start them in that order.
include "all_different.mzn";
set of OP: PASSES_AT_END;
bool: by_line;
array[JOB] of var JOB: rank;
constraint all_different(rank);
constraint forall(i, j in JOB where i != j, a in operations[i], b in operations[j] intersect visits[stage[a]])(
  runs[i] /\ runs[j] /\ rank[i] < rank[j] /\ (by_line -> group[a] = group[b]) ->
    if a in PASSES_AT_END then finish[a] else start[a] endif <= start[b]);

%% links
% The operation 0 stands for its whole job.
predicate lag(JOB: i, int: a, bool: from_end, JOB: j, int: b, bool: to_end, int: least, int: most) =
  runs[i] /\ runs[j] -> time(j, b, to_end) - time(i, a, from_end) in least..most;
function var int: time(JOB: j, int: o, bool: is_end) =
  if o = 0 then if is_end then job_end[j] else job_start[j] endif
  elseif is_end then finish[o] else start[o] endif;
predicate tie(OP: a, OP: b, bool: same) = runs[job[a]] /\ runs[job[b]] -> (group[a] = group[b] <-> same);

%% materials
% No start takes more than has come by then.
set of int: MATERIAL;
array[MATERIAL] of set of int: supplies;
array[int] of int: supplied_at;
array[int] of int: supplied;
array[OP, MODE, MATERIAL] of int: uses;
array[OP, MODE, MATERIAL] of int: makes;
constraint forall(m in MATERIAL, o in OP where exists(k in MODE)(uses[o, k, m] > 0))(
  sum(p in OP where exists(k in MODE)(uses[p, k, m] > 0))((runs[job[p]] /\ start[p] <= start[o]) * uses[p, mode[p], m]) <=
  sum(p in OP where exists(k in MODE)(makes[p, k, m] > 0))((runs[job[p]] /\ finish[p] <= start[o]) * makes[p, mode[p], m]) +
  sum(d in supplies[m])((supplied_at[d] <= start[o]) * supplied[d]));

%% setups
% A batch's setup is the longest that any two members need, and is its leader's. The operation 0 is a machine's start.
array[0..max(OP), OP, GROUP] of int: setup;
array[STAGE, RESOURCE] of int: setup_need;
set of STAGE: HOLDING = {s | s in STAGE where exists(r in RESOURCE)(setup_need[s, r] > 0)};
array[OP] of var int: earlier = [  % The start of what runs before it on its machine, or -1
  max(p in visits[stage[o]])((meet(p, o) /\ start[p] < start[o]) * (start[p] + 1)) - 1 | o in OP];
predicate next(OP: p, OP: o) = meet(p, o) /\ start[p] = earlier[o];
array[OP] of var int: own_setup = [
  max([(busy[o] /\ earlier[o] < 0) * setup[0, o, group[o]]] ++ [next(p, o) * setup[p, o, group[o]] | p in visits[stage[o]]]) | o in OP];
array[OP] of var int: setup_time = [
  forall(p in visits[stage[o]] diff {o})(batched(o, p) -> own[p] + (p < o) <= own[o]) *
  max([own_setup[o]] ++ [batched(o, p) * own_setup[p] | p in visits[stage[o]]]) | o in OP];
array[OP] of var int: free = [max(p in visits[stage[o]])(next(p, o) * leave[p]) | o in OP];
held_setup = [if stage[o] in HOLDING then setup_time[o] else 0 endif | o in OP];
setup_start = [if stage[o] in HOLDING then let { var TIME: s } in s else start[o] endif | o in OP];
setup_needed = array2d(OP, RESOURCE, [(held_setup[o] > 0) * setup_need[stage[o], r] | o in OP, r in RESOURCE]);
constraint forall(o in OP)(
  if stage[o] in HOLDING then
    (held_setup[o] > 0 \/ setup_start[o] = start[o]) /\ free[o] <= setup_start[o] /\ setup_start[o] + held_setup[o] <= start[o] /\
    unbroken(hours(o, [setup_needed[o, r] + setup_given[o, r] | r in RESOURCE]), setup_start[o], setup_start[o] + held_setup[o])
  else worked(hours(o, [0 | r in RESOURCE]), free[o], start[o]) >= setup_time[o] endif);

%% no-setups
array[OP] of int: setup_time = [0 | o in OP];
held_setup = setup_time;
setup_start = start;
setup_needed = array2d(OP, RESOURCE, [0 | o in OP, r in RESOURCE]);

%% due-dates
set of JOB: DATED;
array[JOB] of int: due;

%% weights
array[JOB] of int: weight;

%% makespan
var int: makespan = max(job_end);

%% max-lateness
% A maximum over no jobs is 0.
var int: max_lateness = exists(j in DATED)(runs[j]) *
  max(j in DATED)(if runs[j] then job_end[j] - due[j] else -max(due) endif);

%% total-tardiness
var int: total_tardiness = sum(j in DATED)(runs[j] * weight[j] * max(0, job_end[j] - due[j]));

%% total-completion
var int: total_completion = sum(j in JOB)(weight[j] * job_end[j]);

%% tardy-jobs
var int: tardy_jobs = sum(j in DATED)(weight[j] * (runs[j] /\ job_end[j] > due[j]));

%% total-earliness
array[JOB] of int: early_weight;
var int: total_earliness = sum(j in DATED)(runs[j] * early_weight[j] * max(0, due[j] - job_end[j]));

%% total-setup
var int: total_setup = sum(setup_time);

%% rejections
array[JOB] of int: reject_cost;
var int: rejections = sum(j in OPTIONAL)(reject_cost[j] * (not runs[j]));

%% start
% Gecode ignores warm_start, so the search also takes the start as its first branch.
array[OP] of int: given_start;
array[OP] of int: given_group;
array[int] of int: given_choices;
var bool: is_given :: add_to_output =
  forall(o in OP)(start[o] = given_start[o] /\ group[o] = given_group[o]) /\ chosen = given_choices;
