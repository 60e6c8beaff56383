// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TUNING_H
#define MCCR_TUNING_H

#include <cstddef>

namespace ns3::mccr
{

// The constants that trade time against quality. None of them bears on what is feasible or proved.

// The budget

/// Reading the clock costs about as much as ten rates.
constexpr double WORK_BETWEEN_POLLS = 20000;
/// Often enough for a progress line and for Ctrl-C.
constexpr double SECONDS_BETWEEN_REPORTS = 0.1;
/// A solve may end a second or a fifth after its limit. The rest is for the step then under way.
constexpr double OVERTIME_USED = 0.6;
/// The last step of a method leaves about a tenth of a limit for steps that may not need it. So a
/// limit has run out if it has ended a step, and this share of it is gone.
constexpr double USED_UP_SHARE = 0.9;
/// Checking a schedule of up to this many transmissions can wait until the solve has ended.
constexpr std::size_t QUICK_TO_CHECK = 5000;

// The LP

/// The budget is consulted after this many pivots.
constexpr int PIVOTS_PER_CALL = 500;
/// Work after which a bound is attempted although local search still finds columns.
constexpr double FIRST_INTERIM_PROOF = 3e7;

// Pricing at one receiver

/// Open regions beyond this many would take too much memory.
constexpr std::size_t MAX_OPEN_REGIONS = 2000000;
/// Seeds after which local search is content with what it has found.
constexpr std::size_t ENOUGH_SEEDS = 20;
/// Later sweeps of the climb at one receiver hardly ever gain.
constexpr int MAX_SWEEPS = 6;
/// Moves of each kind that are tried, alone and as swaps, although they promise no gain.
constexpr std::size_t HOPEFULS = 3;
/// Local search finds overpriced groups far more cheaply than a proof does.
constexpr int SHAVES_PER_PROOF = 20;
/// More at once would shave links that the first few have already mended.
constexpr std::size_t COLUMNS_PER_SHAVE = 5;

// Pricing over senders

/// Exact pricing of this many senders takes a moment, so local search need not try hard.
constexpr std::size_t EASY_SENDERS = 20;
/// Up to this many it takes about a second, and less than choosing subsets would.
constexpr std::size_t PROVABLE_SENDERS = 30;
constexpr double SMOOTHING_ROWS = 100;
/// Later sweeps of a climb hardly ever gain.
constexpr int MAX_SENDER_SWEEPS = 4;
/// A few kicks in a row reach peaks that one does not.
constexpr int KICKS_PER_CLIMB = 4;
/// Exact pricing is dear, so local search tries this long before it gives up.
constexpr std::size_t CLIMBS_PER_SENDER = 8;
/// Local search is content with this many columns, or one for so many links, as a larger LP costs
/// more to solve again.
constexpr std::size_t ENOUGH_COLUMNS = 20;
constexpr std::size_t LINKS_PER_COLUMN = 4;
constexpr std::size_t DOLL_PARTS_AT_ONCE = 256;
/// A doll is split among threads once the one before took about 0.2 ms.
constexpr double SPLIT_DOLL_WORK = 2e4;
/// Its parts begin with this many senders, which makes the largest a small share of all.
constexpr std::size_t SPLIT_DOLL_DEPTH = 4;

// Slots for large networks

/// More slots gain under 0.1%, and make schedules unwieldy.
constexpr std::size_t MOST_SLOTS = 2048;
constexpr std::size_t MOST_SLOT_TRANSMISSIONS = 2000000;
/// Slots that are improved at once do not see each other's changes, so they are few.
constexpr std::size_t SLOTS_AT_ONCE = 4;
/// Sweeps over all slots before their number doubles.
constexpr int SWEEPS_PER_STAGE = 12;
/// How steeply a link's price rises as its share falls: this factor over a power of the share that
/// one slot serves. Any steeper, and one slot more or less swings the prices so far that they never
/// settle.
constexpr double STEEPNESS = 1.1;
constexpr double STEEPNESS_EXPONENT = 0.6;
/// It gets there by this factor each sweep.
constexpr double STEEPENING = 1.3;
/// The part of a link's steep price that becomes its base price after each sweep.
constexpr double PRICE_MEMORY = 0.04;
/// Cheap links aim a little above their demand, by this factor times the logarithm of how much
/// cheaper they are, over the steepness. If all were just served, any one could spoil the length.
constexpr double SPARE_SHARE = 0.5;
/// Passes that fit the slots' lengths to the demands.
constexpr int FITTING_PASSES = 150;
/// Late links that are far apart end together, for less than stretching all slots would cost. How
/// much less is found by trial, in steps of this factor, while greedy groups for them are quick.
constexpr double ENDING_SPEED_STEP = 3;
constexpr std::size_t MOST_LATE_LINKS = 1000;

// Clustering

/// Fewer clusters describe a network too coarsely to be worth a solve.
constexpr std::size_t FIRST_CLUSTER_COUNT = 16;
/// Up to this many distinct lengths, true rates are in reach and worth all the time there is.
constexpr std::size_t WITHIN_REACH = 1000;
/// Enough for a few exhaustive pricings of the true links.
constexpr double PROOF_WORK_PER_LINK = 2e4;
/// Pricing more true links than this even once takes most of a minute.
constexpr std::size_t MAX_PRICED_LINKS = 200000;
/// Testing Theorem 4 on more profiles would take longer than solving.
constexpr double MAX_TESTED_PROFILES = 1e6;
/// In calibration, a cluster's longest few phases stand for all.
constexpr std::size_t MAX_EXPOSURES = 12;

/// With several receivers each pair of clusters has a range of powers, which take memory.
constexpr std::size_t MOST_CROSS_CLUSTERS = 4000;

// Schedules

/// Chaining phases takes quadratic time.
constexpr std::size_t MAX_CHAINED_PHASES = 300;
/// A longer replay takes seconds, and gains little over repair.
constexpr double MAX_REPLAYED_TRANSMISSIONS = 200000;
/// About how many transmissions new rates at emptied queues may add: to a replay, which has the
/// plan's besides, and to a schedule that chooses its groups as it runs.
constexpr double REPLAY_CUTS = 5e5;
constexpr double RUN_CUTS = 2e6;
/// Choosing a group is costly, so with more queues this share of one must empty first.
constexpr std::size_t FEW_QUEUES = 500;
constexpr double LEAST_EMPTIED_SHARE = 0.05;
/// With this share, greedy takes about a tenth of its time, for a slightly longer schedule.
constexpr double COARSE_EMPTIED_SHARE = 0.5;
/// A baseline knows its pace once this many queues have emptied.
constexpr double PACE_AFTER = 20;

/// Serving the busiest nodes first, a turn lasts at least the highest load over this.
constexpr double TURNS_PER_LOAD = 50;
/// With more queues than this, it takes each group as it is first built.
constexpr std::size_t MOST_CLIMBED_QUEUES = 400;

// Levels and channels

/// A climb over modes looks at every hop in each sweep.
constexpr std::size_t MOST_CLIMBED_HOPS = 40000;
/// Each pass that turns senders down lets fewer others follow.
constexpr int MOST_LEVEL_PASSES = 20;

// Whole slots

/// The LP of whole slots stops growing after so many rounds that gain less than these slots, or
/// this share.
constexpr int IDLE_SLOT_ROUNDS = 5;
constexpr double LEAST_SLOT_GAIN = 0.02;
constexpr double LEAST_SLOT_SHARE = 1e-5;
/// A dive fixes one slot at a time, and one more for each so many that are left.
constexpr double SLOTS_PER_FIXED = 16;
/// Dives after the first choose partly by chance, and more of them seldom gain.
constexpr int MOST_DIVES = 8;
constexpr double DIVE_NOISE = 1;
/// GLPK's integer solver hardly ever beats the dives with more links, and slows down with more
/// groups.
constexpr std::size_t MOST_BRANCHED_LINKS = 60;
constexpr std::size_t MOST_BRANCHED_GROUPS = 1000;
/// With more slots than this, one more hardly matters, and its tolerances cannot tell whole
/// numbers.
constexpr double MOST_BRANCHED_SLOTS = 1e4;
/// Listing all groups may take about 0.2 s.
constexpr std::size_t MOST_LISTED_GROUPS = 100000;
constexpr double LISTING_WORK = 2e7;
/// Branching may take a few seconds, and less for a slot that may not be there to gain.
constexpr double BRANCHING_WORK = 6e8;
constexpr double LAST_SLOT_WORK = 1.5e8;
/// Setting up a node of its tree and choosing its branch cost about so many pivots.
constexpr double PIVOTS_PER_NODE = 100;
/// It chooses among so many routes of each cargo and of all, each found within so many steps.
constexpr std::size_t MOST_WAYS_EACH = 40;
constexpr std::size_t MOST_WAYS = 300;
constexpr std::size_t STEPS_PER_WAY = 30;
/// The airtime that a slot beyond a hop's capacity counts as.
constexpr double OVERLOAD_COST = 1e4;

// Parts that hardly interact

/// Even a hundred powers of this share of the noise cost under 0.1% of a rate.
constexpr double NEGLIGIBLE_POWER = 1e-5;
/// Parts change their groups at different instants, and checking all of those is cubic.
constexpr std::size_t LARGEST_OVERLAY = 4000;
/// Most parts need far less than an equal share of the time, so one may take this many.
constexpr double PART_SHARES = 4;

// Subsets for the bound

/// Subsets are searched for among at most this many senders.
constexpr std::size_t LARGEST_SUBSET = 100;
/// A subset is solved at least this finely, since its prices choose the next.
constexpr double MOST_SUBSET_GAP = 4e-3;
/// A model or a subset need not be solved more finely than to this share of the gap that is left.
constexpr double FINER = 0.05;
/// Subsets of more senders are never proved, so they shrink faster: by one sender in so many.
constexpr std::size_t BEYOND_PROOF = 50;
constexpr std::size_t DROP_ONE_IN = 7;
/// Above this many links, slots find short schedules sooner than column generation: for Shannon's
/// rate, and for steps.
constexpr std::size_t SLOTS_FROM_SMOOTH = 150;
constexpr std::size_t SLOTS_FROM_STEPPED = 600;
/// Where the links need more turns than this, the first slots leave most out, and the LP does
/// better.
constexpr double MOST_SLOT_TURNS = 200;
/// A baseline's first group has the pick of the links, and gains up to this many times the mean.
constexpr double FIRST_GROUP_LEAD = 4;
/// The LP of the whole network helps up to this many links, or more if groups are small.
constexpr std::size_t LARGEST_LP = 1000;
constexpr std::size_t LARGEST_SPARSE_LP = 4000;
constexpr double SMALL_GROUP = 20;

// Routes

/// Local search begins with this many hops of each sender.
constexpr std::size_t FIRST_HOPS_EACH = 8;
/// Airtime settles ties between paths with this share of the gap.
constexpr double PATH_TIE = 1e-3;
/// The LP of paths starts anew once it has this many times the hops in use, and so many more.
constexpr std::size_t IDLE_HOP_FACTOR = 2;
constexpr std::size_t SPARE_HOPS = 200;
/// An LP with more groups than this takes long to solve even once.
constexpr std::size_t MOST_START_GROUPS = 2500;
/// A smaller weight on the airtime is lost in the LP's tolerance.
constexpr double LEAST_AIRTIME_WEIGHT = 1e-5;
/// A route with less than these shares of its flow goes, if the length allows. The last is
/// rounding, and always goes.
constexpr double LEAST_ROUTE_FRACTIONS[] = {1e-2, 1e-3, 1e-5};
constexpr double ROUNDING_FRACTION = 1e-9;
/// Smaller crowds of senders bound nothing that regions do not.
constexpr std::size_t FIRST_PART_SIZE = 12;
/// The bound on what one node can receive is close to its limit long before this.
constexpr double BUSIEST_NODE_WORK = 3e7;
/// Ordering a schedule for the pipeline may double its transmissions, and add this many.
constexpr std::size_t SPARE_PIECES = 50000;
/// Sifting takes quadratic time and memory, and later passes hardly gain.
constexpr std::size_t MOST_SIFTED_BLOCKS = 2100;
constexpr int SIFTING_PASSES = 4;

// Shares of what is left of the budget

/// Looking for links that exclude one another ends at once unless it is succeeding.
constexpr double EXCLUSION_SHARE = 0.5;
/// Baselines are quick where they are any good.
constexpr double BASELINE_SHARE = 0.15;
/// In a large network nothing overtakes greedy in less than a few times its time. It has dozens of
/// steps, so one whose first takes longer than this will not finish.
constexpr double GREEDY_SHARE = 0.8;
constexpr double FIRST_STEP_SHARE = 0.03;
/// If the parts' schedule is not proved, the whole still gets half.
constexpr double PARTS_SHARE = 0.5;
/// Where slots are used, the bound stays loose whatever it gets.
constexpr double SLOTS_SHARE = 0.8;
/// The links that slots leave short are few, unless there was no time to improve the slots.
constexpr double LATE_LINKS_SHARE = 0.3;
/// Column generation tails off, and the time of a proof doubles with each sender or two.
constexpr double WHOLE_LP_SHARE = 0.6;
/// Choosing subsets leaves most of the time for proving them, and no one subset takes it all.
constexpr double SHRINKING_SHARE = 0.4;
constexpr double SUBSET_SHARE = 0.25;

/// The mean model leaves as much again for its calibrated solve and the bound.
constexpr double MEAN_MODEL_SHARE = 0.5;
/// The calibrated solve gives the schedule, so it gets more than the bound.
constexpr double CALIBRATED_SHARE = 0.6;
/// A bound leaves half for the next, finer clusters.
constexpr double STAR_BOUND_SHARE = 0.5;
/// Of the three models the upper goes first, and warms the others up, so it gets over a third.
constexpr double UPPER_MODEL_SHARE = 0.4;
/// The lower model gives a bound, and the mean one after it only an estimate.
constexpr double LOWER_MODEL_SHARE = 0.6;
/// The last model leaves a little for recovery.
constexpr double LAST_MODEL_SHARE = 0.95;
/// The first bound on routes is quick, and the shortest routes are only a start.
constexpr double BUSIEST_NODE_SHARE = 0.05;
constexpr double SHORTEST_ROUTES_SHARE = 0.25;
/// With more hops than this, better groups on the shortest routes gain sooner than better routes.
constexpr std::size_t MANY_HOPS = 500;
constexpr double LARGE_SHORTEST_SHARE = 0.65;
/// The search for routes leaves some time for saving airtime, and that leaves half for the
/// schedule.
constexpr double ROUTE_SEARCH_SHARE = 0.9;
constexpr double AIRTIME_SHARE = 0.5;
/// Within that search the routes come first. A proof of all of them is either quick or hopeless,
/// and regions give way to better routes.
constexpr double WHOLE_ROUTES_SHARE = 0.6;
constexpr double FIRST_PROOF_SHARE = 0.3;
constexpr double PARTITION_SHARE = 0.2;
constexpr double REGIONS_SHARE = 0.6;

/// The problem with fewer choices is only a start, unless it may also give the best bound.
constexpr double NARROW_START_SHARE = 0.15;
constexpr double NARROW_BOUND_SHARE = 0.4;
/// With levels or channels the baselines leave time for that problem.
constexpr double MODE_BASELINES_SHARE = 0.4;

/// With whole slots, the fluid problem gives the bound and the first groups, and rounding gets the
/// rest.
constexpr double FLUID_SHARE = 0.55;
constexpr double ENDING_SHARE = 0.2;
constexpr double DIVES_SHARE = 0.8;
/// Each set of routes leaves time for the next.
constexpr double SLOT_ROUTES_SHARE = 0.45;

} // namespace ns3::mccr

#endif // MCCR_TUNING_H
