// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-drop-reason.h"

#include <array>
#include <ostream>

namespace ns3::mccr
{

std::ostream&
operator<<(std::ostream& os, DropReason reason)
{
    constexpr std::array NAMES{"low-sinr",
                               "half-duplex",
                               "receiver-busy",
                               "radio-off",
                               "queue-full",
                               "too-large",
                               "unreachable",
                               "retry-limit",
                               "incomplete",
                               "wrong-channel",
                               "ack-lost",
                               "exceeds-cell"};
    return os << NAMES.at(static_cast<std::size_t>(reason));
}

} // namespace ns3::mccr
