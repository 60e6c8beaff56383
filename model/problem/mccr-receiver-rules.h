// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RECEIVER_RULES_H
#define MCCR_RECEIVER_RULES_H

#include <cstdint>
#include <functional>
#include <optional>
#include <type_traits>

namespace ns3::mccr
{

/**
 * @ingroup mccr-problem
 * What a receiver needs besides the SINR. Left alone, it needs nothing else, and decodes any number
 * of links at once. Set the members by name: more may be added. The functions are asked while a
 * Problem is built, and not kept.
 */
struct ReceiverRules
{
    ReceiverRules() = default;

    /// @param single the value of singleReception, so that a bool can stand for these rules
    template <typename Bool, typename = std::enable_if_t<std::is_convertible_v<Bool, bool>>>
    ReceiverRules(const Bool& single)
        : singleReception(single)
    {
    }

    /// Whether a receiver decodes only one link at a time. leastSnr, lockSnr and ackSinr imply it.
    bool singleReception{false};

    /// The weakest signal that a node detects, over its noise. A weaker one carries nothing, but
    /// interferes. Linear, not dB.
    std::function<double(uint32_t receiver)> leastSnr;

    /// The weakest signal that a node locks on to, over its noise. A link has no rate beside a
    /// sender whose signal is so strong at the link's receiver, and arrives before the link's own.
    /// It needs a table of rates.
    std::function<double(uint32_t receiver)> lockSnr;

    /// With lockSnr: the seconds that a signal takes. If unset, all signals arrive together.
    std::function<double(uint32_t sender, uint32_t receiver)> delay;

    /// With lockSnr: a link's own signal still wins if it is less than so many seconds late. If
    /// they are negative, it must be early by more.
    double captureWindow{0};

    /// Set if every transmission is acknowledged. The receivers of all active links answer at once,
    /// each on its link's channel and at its highest power. A link has a rate only if its answer
    /// reaches this SINR. Linear, not dB, and before despreading.
    std::optional<double> ackSinr;

    /// Whether frames from one node can arrive at another at all. If not, they still interfere.
    std::function<bool(uint32_t sender, uint32_t receiver)> carries;
};

} // namespace ns3::mccr

#endif // MCCR_RECEIVER_RULES_H
