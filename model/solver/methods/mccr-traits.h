// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TRAITS_H
#define MCCR_TRAITS_H

#include "mccr-solve-state.h"

namespace ns3::mccr
{

/// What the stages' conditions can ask of a problem and of its solve so far. They combine by |.
enum Trait : uint32_t
{
    ANY = 0,
    MODES = 1 << 0,         //!< There are levels or channels to choose
    CHANNELS = 1 << 1,      //!< There are channels to choose
    ONE_RECEIVER = 1 << 2,  //!< See Shortcuts
    SHANNON = 1 << 3,       //!< The rate is Shannon's
    EASY = 1 << 4,          //!< Exact pricing takes a moment
    HARD = 1 << 5,          //!< Exact pricing of all links would never end
    FEW_LINKS = 1 << 6,     //!< Few enough for the integer solver
    LARGE = 1 << 7,         //!< Too many links for column generation to converge soon
    VERY_LARGE = 1 << 8,    //!< More links than Tuning::largestLp
    TOO_MANY = 1 << 9,      //!< So many that only the stages for one receiver apply
    MANY_HOPS = 1 << 10,    //!< On the shortest routes
    FITS_LP = 1 << 11,      //!< The LP of all links can be solved often enough to help
    FITS_DESCENT = 1 << 12, //!< It is large, with groups in which all links find room
    COLOURABLE = 1 << 13,   //!< It has few enough packets, and its channels are alike
    WARM = 1 << 14,         //!< It has start groups, and is not large
    NEEDS_BOUND = 1 << 15,  //!< Its bounds hold for the problem asked
    BOUND_PASSES = 1 << 16, //!< So might those of the problem on one channel
    CONVERGED = 1 << 17,    //!< Local search finds no better routes
    HAS_FLUID = 1 << 18,    //!< There are groups to round to whole slots
    FLUID_CUT = 1 << 19,    //!< A limit has cut the fluid solve short
    SPLIT_FLOWS = 1 << 20,  //!< The fluid solve has split a flow
    RESUMED = 1 << 21,      //!< Only the bound of a solve that was cut short goes on
    SEARCHES = 1 << 22,     //!< The method looks for the optimum
    // Not conditions, but marks on a stage.
    ALWAYS = 1 << 23,   //!< It runs even if the gap is met or the budget is spent
    RESERVED = 1 << 24, //!< Likewise, and its fraction is set aside from the start
};

/// The traits that a solve has now.
uint32_t GetTraits(const SolveState& state);

/// Whether exact pricing takes no longer than with so many senders that have no choices.
bool IsPricedLike(const SolveState& state, std::size_t senders);

/// The factor by which the bounds of the problem on one channel hold; 0 if they cannot help.
double GetOneChannelFactor(const SolveState& state);

} // namespace ns3::mccr

#endif // MCCR_TRAITS_H
