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
    MODES = 1 << 0,         //!< There are power levels or channels to choose
    CHANNELS = 1 << 1,      //!< There are channels
    TOO_MANY = 1 << 2,      //!< More links than any but the stages for one receiver take
    SHANNON = 1 << 3,       //!< The rate is Shannon's
    EASY = 1 << 4,          //!< Exact pricing takes a moment
    HARD = 1 << 5,          //!< Exact pricing of all links would never end
    FEW_LINKS = 1 << 6,     //!< Few enough for the integer solver
    LARGE = 1 << 7,         //!< Too many links for column generation to converge soon
    VERY_LARGE = 1 << 8,    //!< More links than Tuning::largestLp
    MANY_HOPS = 1 << 9,     //!< More hops on the shortest routes than Tuning::manyHops
    FITS_LP = 1 << 10,      //!< The LP of all links can be solved often enough to help
    FITS_DESCENT = 1 << 11, //!< It is large, with groups in which all links find room
    WARM = 1 << 12,         //!< It has start groups, and is not large
    NEEDS_BOUND = 1 << 13,  //!< Its bounds hold for the problem asked
    BOUND_PASSES = 1 << 14, //!< The bounds of the problem on one channel may help
    CONVERGED = 1 << 15,    //!< Local search finds no better routes
    HAS_FLUID = 1 << 16,    //!< There are groups to round to whole slots
    FLUID_CUT = 1 << 17,    //!< A limit has cut the fluid solve short
    SPLIT_FLOWS = 1 << 18,  //!< The fluid solve has split a flow
    RESUMED = 1 << 19,      //!< Only the bound of a solve that was cut short goes on
    COLOURABLE =
        1 << 20, //!< Its channels are alike, and it has at most Tuning::mostPackets in whole slots
                 // Not conditions, but marks on a stage.
    ALWAYS = 1 << 21,   //!< It runs even if the gap is met or the budget is spent
    RESERVED = 1 << 22, //!< As ALWAYS, and its fraction is set aside from the start
};

/// The traits that a solve has now.
uint32_t GetTraits(const SolveState& state);

/// Whether exact pricing takes no longer than with so many senders that have no choices.
bool IsPricedLike(const SolveState& state, std::size_t senders);

/// The factor by which the bounds of the problem on one channel hold; 0 if they cannot help.
double GetOneChannelFactor(const SolveState& state);

} // namespace ns3::mccr

#endif // MCCR_TRAITS_H
