// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_OUTCOME_H
#define MCCR_OUTCOME_H

#include <cstdint>
#include <iosfwd>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace ns3::mccr
{

/**
 * @ingroup mccr-backlog
 * Plan against simulation for one link, or for one flow at its destination. Times are seconds from
 * the schedule's start.
 */
struct LinkOutcome
{
    double demand{0};       //!< Bits
    double delivered{0};    //!< Bits of payload, counted at the receiver
    double planned{0};      //!< When its last bit should arrive
    double finish{0};       //!< When its last frame did arrive
    uint64_t sentFrames{0}; //!< Counted at the sender
    uint64_t lostFrames{0}; //!< Sent and not received
};

/**
 * @ingroup mccr-backlog
 * Plan against simulation for a whole schedule.
 */
struct Outcome
{
    double planned{0};              //!< The length once rounding, headers and guards are in
    double finish{0};               //!< When the last frame arrived
    uint64_t sentFrames{0};         //!< Over all links
    uint64_t lostFrames{0};         //!< Over all links
    std::vector<LinkOutcome> links; //!< By link, or by flow if there are routes
    uint32_t batches{0};            //!< Into which the flows were cut; 0 without routes

    /// The fraction of frames that the plan allows to be lost; 0 on an MccrNetDevice
    double frameErrorRate{0};
    /// On Wi-Fi and 802.15.4, the lost frames by their reasons
    std::map<std::string, uint64_t> losses{};
    /// The payload of those frames, in the order of links; empty on an MccrNetDevice
    std::vector<double> lostBits{};

    /**
     * Whether the simulation bears the plan out: no frame was lost, every queue emptied, and the
     * finish is within 0.1% of the plan.
     *
     * With a frameErrorRate, a few frames may be lost, and they are not sent again. Then every bit
     * must have arrived or been in a lost frame, the finish must not be later than that, and
     * neither a link nor the network may have lost more frames than the rate explains. A radio that
     * loses just that fraction is confirmed in at least 999 runs of 1,000.
     *
     * @return whether the plan holds
     */
    bool IsConfirmed() const;

    /// @return one of the members up to batches: a structured binding takes these six
    template <std::size_t Index>
    auto& get()
    {
        return std::get<Index>(std::tie(planned, finish, sentFrames, lostFrames, links, batches));
    }

    /// @copydoc get()
    template <std::size_t Index>
    const auto& get() const
    {
        return std::get<Index>(std::tie(planned, finish, sentFrames, lostFrames, links, batches));
    }
};

/**
 * @ingroup mccr-backlog
 * Prints a table with a row for each link or flow, and the totals.
 * @param os the stream
 * @param outcome the outcome
 * @return the stream
 */
std::ostream& operator<<(std::ostream& os, const Outcome& outcome);

} // namespace ns3::mccr

/// @cond STD_SPECIALISATIONS

// A structured binding of an outcome has six names.
template <>
struct std::tuple_size<ns3::mccr::Outcome> : std::integral_constant<std::size_t, 6>
{
};

// Their types.
template <std::size_t Index>
struct std::tuple_element<Index, ns3::mccr::Outcome>
    : std::tuple_element<Index,
                         std::tuple<double,
                                    double,
                                    uint64_t,
                                    uint64_t,
                                    std::vector<ns3::mccr::LinkOutcome>,
                                    uint32_t>>
{
};

/// @endcond

#endif // MCCR_OUTCOME_H
