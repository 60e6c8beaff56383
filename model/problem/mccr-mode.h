// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MODE_H
#define MCCR_MODE_H

#include "ns3/mccr-schedule.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace ns3::mccr
{

/// One way in which a link can be active.
struct Mode
{
    uint32_t link;
    uint16_t level{0}; //!< Of its sender's power
    uint16_t channel{0};
};

inline Mode
GetMode(const Transmission& t)
{
    return {t.link, t.level, t.channel};
}

/// Whether a transmission is at the level and on the channel of another, or of a mode.
template <typename A, typename B>
bool
IsTunedAlike(const A& a, const B& b)
{
    return a.level == b.level && a.channel == b.channel;
}

/// What is active at one instant.
using Group = std::vector<Mode>;

/// Each link at its first level, on the first channel.
inline Group
ToGroup(const std::vector<uint32_t>& links)
{
    Group group;
    group.reserve(links.size());
    for (auto link : links)
    {
        group.push_back({link});
    }
    return group;
}

inline std::vector<Group>
ToGroups(const std::vector<std::vector<uint32_t>>& lists)
{
    std::vector<Group> groups(lists.size());
    std::transform(lists.begin(), lists.end(), groups.begin(), ToGroup);
    return groups;
}

} // namespace ns3::mccr

#endif // MCCR_MODE_H
