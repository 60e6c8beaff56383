// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RADIO_CHOICES_H
#define MCCR_RADIO_CHOICES_H

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

namespace ns3::mccr
{

/**
 * @ingroup mccr-problem
 * What the radios can choose beside who sends when. Left alone, they change nothing.
 * Set the members by name: more may be added.
 */
struct RadioChoices
{
    static constexpr std::size_t MAX_LEVELS = 64; //!< The most power levels of one node
    static constexpr uint32_t MAX_CHANNELS = 256; //!< The most channels
    static constexpr double MAX_SLOTS = 1e9;      //!< The most slots that TDMA may take

    /// The power levels, in dB below the powers of the problem: 0, and then ascending.
    std::vector<double> backOffsDb{0};
    /// As backOffsDb, for the nodes that have levels of their own.
    std::map<uint32_t, std::vector<double>> backOffsDbByNode;
    /// Channels that do not interfere, all with the same gains. A node is on one at a time.
    uint32_t channels{1};
    /// Seconds of a slot, or 0 for none. Every transmission starts and lasts a whole number.
    double slot{0};
    /// With a slot and routing: whether every bit must reach its destination within one frame,
    /// where a slot forwards only what arrived in earlier slots.
    bool oneFrame{false};
};

} // namespace ns3::mccr

#endif // MCCR_RADIO_CHOICES_H
