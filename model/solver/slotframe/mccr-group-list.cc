// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-group-list.h"

namespace ns3::mccr
{

namespace
{

/// Listing all groups may take about 0.2 s.
constexpr std::size_t MOST_LISTED_GROUPS = 100000;
constexpr double LISTING_WORK = 2e7;

struct Lister
{
    /// Lists the groups that add links from one on. False if they are too many.
    bool Extend(std::size_t first, uint16_t usedChannels)
    {
        for (std::size_t next = first; next < links.size(); ++next)
        {
            for (uint16_t channel = 0; channel < radio.CountOpenChannels(usedChannels); ++channel)
            {
                for (uint16_t level = 0; level < radio.CountLevels(links[next]); ++level)
                {
                    if (!Try({links[next], level, channel}, next, usedChannels))
                    {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    bool Try(Mode mode, std::size_t place, uint16_t usedChannels)
    {
        if (std::any_of(group.begin(), group.end(), [&](auto member) {
                return radio.InConflict(member, mode);
            }))
        {
            return true;
        }
        group.push_back(mode);
        const auto rates = radio.GetRates(group);
        bool goesOn = budget.Spend(static_cast<double>(group.size() * group.size())) &&
                      groups.size() < MOST_LISTED_GROUPS;
        if (goesOn && *std::min_element(rates.begin(), rates.end()) > 0)
        {
            groups.push_back(group);
            goesOn = Extend(place + 1, std::max<uint16_t>(usedChannels, mode.channel + 1));
        }
        group.pop_back();
        return goesOn;
    }

    const RadioModel& radio;
    const std::vector<uint32_t>& links;
    Budget budget;
    Group group;
    std::vector<Group> groups;
};

} // namespace

std::vector<Group>
ListGroups(const RadioModel& radio, const std::vector<uint32_t>& links, Budget& budget)
{
    Lister lister{radio, links, budget.Cap(LISTING_WORK), {}, {}};
    return lister.Extend(0, 0) ? std::move(lister.groups) : std::vector<Group>();
}

} // namespace ns3::mccr
