// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-weighted-group.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

/// A smaller gain, as a share of the worth at stake, is rounding.
constexpr double LEAST_GAIN = 1e-12;

/// Likewise for a swap, as a sum from which powers were taken out has lost digits.
constexpr double LEAST_SWAP_GAIN = 1e-9;

/// Taking out a power so many times what remains would leave too few digits of that.
constexpr double DROWNING = 1e6;

/// Those who leave also stop interfering, so a link that is worth less than they may still pay.
constexpr double HOPEFUL_SHARE = 0.5;

} // namespace

WeightedGroup::WeightedGroup(const RadioModel& links,
                             const std::vector<double>& weights,
                             const std::vector<double>* caps)
    : m_links(links),
      m_weights(weights),
      m_caps(caps),
      m_members(links.CountChannels())
{
}

void
WeightedGroup::Set(Group modes)
{
    modes.erase(std::remove_if(modes.begin(),
                               modes.end(),
                               [this](auto mode) { return m_weights[mode.link] <= 0; }),
                modes.end());
    modes = m_links.ToCanonical(std::move(modes));
    m_members.assign(m_links.CountChannels(), {});
    Group taken;
    for (const auto& mode : modes)
    {
        if (mode.channel < m_links.CountChannels() &&
            std::none_of(taken.begin(), taken.end(), [&](auto other) {
                return m_links.InConflict(other, mode);
            }))
        {
            taken.push_back(mode);
            Add(mode);
        }
    }
}

bool
WeightedGroup::TryAdd(uint32_t link)
{
    const auto mode = FindBestMode(link, 0);
    if (mode)
    {
        Add(*mode);
    }
    return mode.has_value();
}

bool
WeightedGroup::TrySwap(uint32_t link)
{
    Group leavers = FindRivals(link);
    leavers = leavers.empty() ? FindLoudest(link) : leavers;
    double atStake = 0;
    for (const auto& leaver : leavers)
    {
        for (const auto& member : m_members[leaver.channel])
        {
            atStake += member.mode.link == leaver.link ? member.value : 0;
        }
        m_work += static_cast<double>(m_members.size() * m_members[leaver.channel].size()) / 2;
    }
    if (leavers.empty() || GetValue({link}, 0) <= HOPEFUL_SHARE * atStake)
    {
        return false;
    }
    const double before = GetValue();
    m_before = m_members;
    for (const auto& leaver : leavers)
    {
        Drop(leaver);
    }

    if (const auto mode = FindBestMode(link, before * (1 + LEAST_SWAP_GAIN) - GetValue()))
    {
        Add(*mode);
        return true;
    }
    m_members.swap(m_before);
    return false;
}

void
WeightedGroup::Force(uint32_t link)
{
    for (const auto& rival : FindRivals(link))
    {
        Drop(rival);
    }
    if (const auto mode = FindBestMode(link, -INFINITY))
    {
        Add(*mode);
    }
}

bool
WeightedGroup::TryDrops(uint32_t spared)
{
    bool hasDropped = false;
    for (const auto& members : m_members)
    {
        for (std::size_t m = members.size(); m-- > 0;)
        {
            hasDropped |= TryDrop(members[m], spared);
        }
    }
    return hasDropped;
}

void
WeightedGroup::TryDrops(Budget& budget)
{
    for (const auto& members : m_members)
    {
        for (std::size_t m = members.size(); m-- > 0 && budget.Spend(TakeWork());)
        {
            TryDrop(members[m], UINT32_MAX);
        }
    }
}

bool
WeightedGroup::TryDrop(const Member& member, uint32_t spared)
{
    const Mode leaver = member.mode;
    const auto& members = m_members[leaver.channel];
    double gain = -member.value;
    for (const auto& [mode, interference, value] : members)
    {
        if (mode.link != leaver.link)
        {
            gain += GetValue(mode,
                             std::max(0.0, interference - m_links.GetInterference(leaver, mode))) -
                    value;
        }
    }
    m_work += static_cast<double>(members.size());
    const bool pays = gain >= 0 && leaver.link != spared;
    if (pays)
    {
        Drop(leaver);
    }
    return pays;
}

Group
WeightedGroup::GetModes() const
{
    Group modes;
    for (const auto& members : m_members)
    {
        for (const auto& member : members)
        {
            modes.push_back(member.mode);
        }
    }
    return modes;
}

double
WeightedGroup::GetValue() const
{
    double value = 0;
    for (const auto& members : m_members)
    {
        for (const auto& member : members)
        {
            value += member.value;
        }
    }
    return value;
}

std::optional<Mode>
WeightedGroup::FindBestMode(uint32_t link, double bar)
{
    std::optional<uint16_t> tuned; // The channel that its receiver is on already
    m_open.clear();
    ++m_work;
    for (uint16_t channel = 0; channel < m_links.CountChannels(); ++channel)
    {
        const auto& members = m_members[channel];
        m_work += static_cast<double>(members.size()) / 2;
        auto& [heard, own, loudest] = m_open.emplace_back(0, channel, 0);
        double mostPower = 0;
        for (std::size_t m = 0; m < members.size(); ++m)
        {
            if (m_links.InConflict(members[m].mode, {link, 0, channel}))
            {
                return std::nullopt;
            }
            tuned = m_links.GetReceiver(members[m].mode.link) == m_links.GetReceiver(link) ? channel
                                                                                           : tuned;
            const double power = m_links.GetInterference(members[m].mode, {link, 0, channel});
            heard += power;
            loudest = power > mostPower ? m : loudest;
            mostPower = std::max(mostPower, power);
        }
    }
    // Of equal modes it takes the quietest channel and the highest level, which can bear most
    // company.
    std::sort(m_open.begin(), m_open.end());
    std::optional<Mode> best;
    for (const auto& [heard, channel, loudest] : m_open)
    {
        for (uint16_t level = 0;
             tuned.value_or(channel) == channel && level < m_links.CountLevels(link);
             ++level)
        {
            if (const double gain = GetGain({link, level, channel}, heard, loudest, bar);
                gain > bar)
            {
                best = {link, level, channel};
                bar = gain;
            }
        }
    }
    return best;
}

double
WeightedGroup::GetGain(Mode mode, double heard, std::size_t loudest, double bar)
{
    const auto& members = m_members[mode.channel];
    const double own = GetValue(mode, heard);
    double gain = own * (1 - LEAST_GAIN);
    // The gain only falls, and fastest at the nearest member.
    for (std::size_t i = 0; i < members.size() && gain > bar; ++i)
    {
        const auto& [other, interference, value] =
            members[i == 0 ? loudest : (i == loudest ? 0 : i)];
        gain += GetValue(other, interference + m_links.GetInterference(mode, other)) - value;
        ++m_work;
    }
    return gain;
}

Group
WeightedGroup::FindRivals(uint32_t link) const
{
    Group rivals;
    for (const auto& members : m_members)
    {
        for (const auto& member : members)
        {
            if (m_links.InConflict(member.mode, {link, 0, member.mode.channel}))
            {
                rivals.push_back(member.mode);
            }
        }
    }
    return rivals;
}

Group
WeightedGroup::FindLoudest(uint32_t link) const
{
    Group found;
    double quietest = INFINITY;
    for (const auto& members : m_members)
    {
        double heard = 0;
        double mostPower = -1;
        Mode loudest{};
        for (const auto& member : members)
        {
            const double power =
                m_links.GetInterference(member.mode, {link, 0, member.mode.channel});
            heard += power;
            loudest = power > mostPower ? member.mode : loudest;
            mostPower = std::max(mostPower, power);
        }
        if (!members.empty() && heard - mostPower < quietest)
        {
            quietest = heard - mostPower;
            found = {loudest};
        }
    }
    return found;
}

double
WeightedGroup::Hear(Mode mode) const
{
    double heard = 0;
    for (const auto& member : m_members[mode.channel])
    {
        heard += member.mode.link == mode.link ? 0 : m_links.GetInterference(member.mode, mode);
    }
    return heard;
}

void
WeightedGroup::Add(Mode mode)
{
    const double heard = Hear(mode);
    auto& members = m_members[mode.channel];
    for (auto& member : members)
    {
        member.interference += m_links.GetInterference(mode, member.mode);
        member.value = GetValue(member.mode, member.interference);
    }
    members.push_back({mode, heard, GetValue(mode, heard)});
    m_work += static_cast<double>(members.size());
}

void
WeightedGroup::Drop(Mode mode)
{
    auto& members = m_members[mode.channel];
    members.erase(std::find_if(members.begin(), members.end(), [&](auto& member) {
        return member.mode.link == mode.link;
    }));
    for (auto& other : members)
    {
        // Rounding here can mislead the search, but no result: columns get their rates anew.
        const double power = m_links.GetInterference(mode, other.mode);
        const double rest = std::max(0.0, other.interference - power);
        other.interference = power > DROWNING * (1 + rest) ? Hear(other.mode) : rest;
        other.value = GetValue(other.mode, other.interference);
    }
    m_work += static_cast<double>(members.size());
}

} // namespace ns3::mccr
