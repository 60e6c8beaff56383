// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-weighted-group.h"

namespace ns3::mccr
{

namespace
{

/// A smaller gain, relative to the value at stake, is rounding.
constexpr double LEAST_GAIN = 1e-9;
/// Taking out a power so many times what remains would leave too few digits of that.
constexpr double MOST_CANCELLATION = 1e6;

} // namespace

WeightedGroup::WeightedGroup(const RadioModel& ofLinks, const std::vector<Weight>& weights)
    : GroupState(ofLinks),
      m_weights(weights),
      m_members(ofLinks.CountChannels())
{
}

void
WeightedGroup::Assign(const Group& modes)
{
    for (auto& members : m_members)
    {
        for (const auto& member : members)
        {
            Unregister(member.resolved.mode.link);
        }
        members.clear();
    }
    for (const auto& mode : modes)
    {
        if (mode.channel < m_members.size() && GetOccupancy().IsFree(mode))
        {
            Register(mode);
            m_members[mode.channel].push_back({radio.Resolve(mode), 0, 0});
        }
    }
    for (auto& members : m_members)
    {
        for (auto& [resolved, interference, value] : members)
        {
            interference = Listen(resolved, resolved.mode.channel).interference;
            value = GetValue(resolved, interference);
        }
        m_work += static_cast<double>(members.size() * members.size()) / 4;
    }
}

GroupState::Trial
WeightedGroup::Try(uint32_t link, double threshold)
{
    const ResolvedMode full = radio.Resolve({link});
    m_receptions.clear();
    ++m_work;
    for (uint16_t channel = 0; channel < m_members.size(); ++channel)
    {
        if (GetOccupancy().IsFree({link, 0, channel}))
        {
            m_receptions.push_back(Listen(full, channel));
            m_work += static_cast<double>(m_members[channel].size()) / 2;
        }
    }
    // Of equal modes it takes the quietest channel and the highest level, which can bear most
    // company.
    if (m_receptions.size() > 1)
    {
        std::sort(m_receptions.begin(), m_receptions.end(), [](auto& a, auto& b) {
            return std::tie(a.interference, a.channel) < std::tie(b.interference, b.channel);
        });
    }

    Trial trial;
    double leastRest = INFINITY;
    for (const auto& reception : m_receptions)
    {
        for (uint16_t level = 0; level < radio.CountLevels(link); ++level)
        {
            const Mode mode{link, level, reception.channel};
            if (const double gain = GetGain(radio.Resolve(mode), reception, threshold);
                gain > threshold)
            {
                trial.mode = mode;
                trial.gain = threshold = gain;
            }
        }
        const double rest = reception.interference - reception.loudestPower;
        if (reception.loudestPower > 0 && rest < leastRest)
        {
            leastRest = rest;
            trial.obstacle = m_members[reception.channel][reception.loudest].resolved.mode.link;
        }
    }
    trial.interference = leastRest;
    return trial;
}

double
WeightedGroup::GetValueAt(uint32_t link, double interference)
{
    ++m_work;
    return GetValue(radio.Resolve({link}), interference);
}

double
WeightedGroup::GetRemovalGain(uint32_t link)
{
    const ResolvedMode leaver = radio.Resolve(GetMode(link));
    double gain = 0;
    for (const auto& [other, interference, value] : m_members[leaver.mode.channel])
    {
        const double rest = std::max(0.0, interference - other.GetPowerFrom(leaver));
        gain += (other.mode.link == link ? 0 : GetValue(other, rest)) - value;
        ++m_work;
    }
    return gain;
}

void
WeightedGroup::Prune(Budget& budget)
{
    const Group modes = GetModes();
    for (auto mode = modes.rbegin(); mode != modes.rend() && budget.Spend(TakeWork()); ++mode)
    {
        if (GetRemovalGain(mode->link) >= 0)
        {
            Remove(mode->link);
        }
    }
}

Group
WeightedGroup::GetModes() const
{
    Group modes;
    for (const auto& members : m_members)
    {
        for (const auto& member : members)
        {
            modes.push_back(member.resolved.mode);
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

void
WeightedGroup::OnAdded(Mode mode)
{
    const ResolvedMode joiner = radio.Resolve(mode);
    const double heard = Listen(joiner, mode.channel).interference;
    auto& members = m_members[mode.channel];
    for (auto& [other, interference, value] : members)
    {
        interference += other.GetPowerFrom(joiner);
        value = GetValue(other, interference);
    }
    members.push_back({joiner, heard, GetValue(joiner, heard)});
    m_work += static_cast<double>(members.size());
}

void
WeightedGroup::OnRemoved(Mode mode)
{
    auto& members = m_members[mode.channel];
    const auto place = std::find_if(members.begin(), members.end(), [&](const Member& member) {
        return member.resolved.mode.link == mode.link;
    });
    const ResolvedMode leaver = place->resolved;
    members.erase(place);
    for (auto& [other, interference, value] : members)
    {
        // Rounding here can mislead the search, but no result: columns get their rates anew.
        const double power = other.GetPowerFrom(leaver);
        interference = std::max(0.0, interference - power);
        if (power > MOST_CANCELLATION * (1 + interference))
        {
            interference = Listen(other, mode.channel).interference;
        }
        value = GetValue(other, interference);
    }
    m_work += static_cast<double>(members.size());
}

WeightedGroup::Reception
WeightedGroup::Listen(const ResolvedMode& mode, uint16_t channel) const
{
    const auto& members = m_members[channel];
    Reception reception{0, channel, 0, 0};
    for (uint32_t m = 0; m < members.size(); ++m)
    {
        const ResolvedMode& other = members[m].resolved;
        const double power = &other == &mode ? 0 : mode.GetPowerFrom(other);
        reception.interference += power;
        reception.loudest = power > reception.loudestPower ? m : reception.loudest;
        reception.loudestPower = std::max(reception.loudestPower, power);
    }
    return reception;
}

double
WeightedGroup::GetGain(const ResolvedMode& mode, const Reception& reception, double threshold)
{
    const auto& members = m_members[reception.channel];
    double gain = GetValue(mode, reception.interference) * (1 - LEAST_GAIN);
    // The gain only falls, and fastest at the nearest member, so the loop starts there.
    std::size_t m = reception.loudest;
    for (std::size_t done = 0; done < members.size() && gain > threshold; ++done)
    {
        const auto& [other, interference, value] = members[m];
        gain += GetValue(other, interference + other.GetPowerFrom(mode)) - value;
        m = m + 1 < members.size() ? m + 1 : 0;
        ++m_work;
    }
    return gain;
}

} // namespace ns3::mccr
