// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TUNING_H
#define MCCR_TUNING_H

#include <map>
#include <string>

namespace ns3::mccr
{

/// The values that trade time against quality. None of them bears on what is feasible or proved.
struct Tuning
{
    /// By a stage's name, a fraction in place of the one that mccr-strategy.cc gives it.
    std::map<std::string, double> fractions;

    // Stalling

    /// A stage may go at least this long without an improvement,
    double stallSeconds{5};
    /// and this many times as long as any improvement has taken so far.
    double patienceFactor{3};
    /// An improvement is this fraction of the length, or a tenth of the gap if that is less.
    double leastImprovement{1e-3};

    // Which stages apply

    /// Exact pricing of this many senders takes a moment, so local search need not try hard.
    std::size_t easySenders{20};
    /// Up to this many it takes about a second, and less than choosing subsets would.
    std::size_t provableSenders{30};
    /// Exact pricing of more senders never ends.
    std::size_t hopelessSenders{50};
    /// Above this many links, coordinate descent is quicker than column generation: for Shannon's
    /// rate,
    std::size_t descentFromSmooth{150};
    /// and for any other.
    std::size_t descentFromStepped{600};
    /// Where the links must take more turns than this, its first groups leave most of them out.
    double mostGroupsPerPass{200};
    /// The LP of the whole network helps up to this many links,
    std::size_t largestLp{1000};
    /// or up to this many if its groups are small.
    std::size_t largestSparseLp{4000};
    /// With more hops, better groups on the shortest routes gain sooner than better routes.
    std::size_t manyHops{500};
    /// GLPK's integer solver hardly ever beats the dives with more links.
    std::size_t mostBranchedLinks{60};

    // Column generation

    /// Work after which a bound is attempted although local search still finds columns.
    double firstInterimProof{3e7};
    /// With this many rows, the smoothed prices keep half of their past. Larger masters keep more.
    double smoothingRows{100};
    /// Exact pricing takes long, so local search tries this often before it gives up.
    std::size_t restartsPerSender{8};
    /// In each restart. A few in a row reach optima that one does not.
    int perturbations{4};
    /// After so many iterations, the search at smoothed prices perturbs every seed.
    std::size_t plainIterations{30};
    /// Local search is content with this many columns, or more for a large master.
    std::size_t enoughColumns{20};
    /// Likewise at one receiver.
    std::size_t ascentSeeds{20};
    /// With optimal routes, local search begins with this many hops of each sender.
    std::size_t firstHopsEach{8};

    // Coordinate descent

    /// More groups gain under 0.1%, and make schedules unwieldy.
    std::size_t mostGroups{2048};
    /// Sweeps over all groups before their number doubles.
    int sweepsPerSize{12};
    /// The penalties' steepness is this, over a power of the fraction that one group serves. Any
    /// steeper, and they never settle.
    double steepness{1.1};
    /// That power.
    double steepnessExponent{0.6};
    /// The steepness gets there by this factor each sweep.
    double steepening{1.3};
    /// The part of a link's penalty that goes into its multiplier after each sweep.
    double multiplierStep{0.04};
    /// How far above their demands links with low multipliers aim, so that none spoils the length.
    double spareService{0.5};
    /// Passes that fit the groups' durations to the demands.
    int fittingPasses{150};

    // Bounds from subsets

    /// The early bound compares this many hot spots,
    std::size_t hotSpots{8};
    /// of this many senders, which are proved in about a tenth of a second.
    std::size_t hotSpotSenders{26};
    /// A hot spot counts each pair's harm to this power.
    double harmExponent{2};
    /// Subsets are searched for among at most this many senders.
    std::size_t largestSubset{100};
    /// A subset is solved at least this finely, since its prices choose the next,
    double mostSubsetGap{4e-3};
    /// and need not be solved more finely than to this fraction of the gap that is left.
    double subproblemGap{0.05};
    /// Choosing subsets leaves most of the stage for proving them.
    double shrinkingFraction{0.4};

    // Clusters

    /// Fewer clusters describe a network too coarsely.
    std::size_t firstClusterCount{16};
    /// Up to this many distinct lengths, true rates are in reach and get all the time there is.
    std::size_t mostTrueLengths{1000};
    /// Enough for a few exact pricings of the true links.
    double proofWorkPerLink{2e4};
    /// What one model of a clustering may take of what is left, unless it is the last.
    double modelFraction{0.5};

    // Whole slots

    /// Colouring takes memory for each pair of packets.
    std::size_t mostPackets{2500};
    /// Tabu search gives up after so many moves for each packet that bring no lower penalty.
    std::size_t tabuMovesPerPacket{200};
    /// Dives after the first choose partly by chance, and more of them seldom gain.
    int mostDives{8};
    /// Branch and bound may take a few seconds,
    double branchingWork{6e8};
    /// and less for a slot that may not be there to gain.
    double lastSlotWork{1.5e8};
};

} // namespace ns3::mccr

#endif // MCCR_TUNING_H
