// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-sparse-group.h"

#include "../../problem/radio/mccr-kernels.h"

namespace ns3::mccr
{

namespace
{

/// Keeps a member's sensitivity above 0, and exponentials finite.
constexpr double LEAST_SENSITIVITY = 1e-30;
constexpr double MOST_EXPONENT = 30;
/// Interference below this fraction of what a receiver hears is taken as linear.
constexpr float LINEAR_FRACTION = 0.03F;
/// Victims that a step passes in the time of one rate.
constexpr double VICTIMS_PER_WORK = 8;

} // namespace

SparseGroup::SparseGroup(const Problem& problem,
                         const Neighbourhood& neighbourhood,
                         const Penalties& penalties)
    : GroupState(problem.GetRadioModel()),
      m_neighbourhood(neighbourhood),
      m_penalties(penalties)
{
    for (uint32_t link = 0; link < radio.CountLinks(); ++link)
    {
        const double demand = problem.GetLinks()[link].demand;
        m_links.push_back({radio.Resolve({link}), demand > 0 ? 1 / demand : 0});
    }
}

void
SparseGroup::Assign(const std::vector<SparseMember>& members,
                    const WeakPowers& weak,
                    std::size_t place)
{
    m_weak = &weak;
    m_place = place;
    m_receptions.resize(weak.heard.size(), std::vector<Reception>(m_links.size()));
    for (uint32_t link = 0; link < m_links.size(); ++link)
    {
        if (IsMember(link))
        {
            Unregister(link);
        }
        m_links[link].penalty = m_penalties.byLink[link];
        for (std::size_t channel = 0; channel < m_receptions.size(); ++channel)
        {
            m_receptions[channel][link] = {weak.heard[channel][link * GROUP_BLOCK + place], 0};
        }
    }
    for (const auto& [mode, rate, slope] : members)
    {
        Register(mode);
        LinkState& state = m_links[mode.link];
        state.resolved = radio.Resolve(mode);
        state.penalty *= std::exp(std::min(m_penalties.steepness * rate, MOST_EXPONENT));
        const auto factor = static_cast<float>(state.resolved.GetFactor());
        Reception* receptions = m_receptions[mode.channel].data();
        for (const auto& [victim, power] : m_neighbourhood.GetVictims(mode.link))
        {
            receptions[victim].heard += factor * power;
        }
    }
    for (const auto& member : members)
    {
        Refresh(member.mode.link);
    }
    m_work +=
        static_cast<double>(m_links.size() * m_receptions.size()) +
        static_cast<double>(members.size() * Neighbourhood::STRONG_INTERFERERS) / VICTIMS_PER_WORK;
}

std::vector<SparseMember>
SparseGroup::GetMembers()
{
    std::vector<SparseMember> members;
    for (uint32_t link = 0; link < m_links.size(); ++link)
    {
        if (!IsMember(link))
        {
            continue;
        }
        const LinkState& state = m_links[link];
        const double heard = std::max(0.0F, m_receptions[GetMode(link).channel][link].heard);
        if (const double rate = state.perBit * radio.GetRate(state.resolved, heard); rate > 0)
        {
            const double slope = state.perBit * radio.GetSlope(state.resolved, heard);
            members.push_back({GetMode(link), static_cast<float>(rate), static_cast<float>(slope)});
        }
        ++m_work;
    }
    return members;
}

GroupState::Trial
SparseGroup::Try(uint32_t link, double threshold)
{
    Trial trial;
    for (Mode mode{link}; mode.channel < m_receptions.size(); ++mode.channel)
    {
        for (mode.level = 0; mode.level < radio.CountLevels(link) && GetOccupancy().IsFree(mode);
             ++mode.level)
        {
            const ResolvedMode resolved = radio.Resolve(mode);
            const double harm = GetWeakHarm(resolved);
            if (m_links[link].penalty <= harm + threshold)
            {
                continue;
            }
            const double own = GetValue(resolved, m_receptions[mode.channel][link].heard) - harm;
            const double gain =
                AddVictimsGain(mode, static_cast<float>(resolved.GetFactor()), own, threshold);
            if (gain > threshold)
            {
                trial.mode = mode;
                trial.gain = threshold = gain;
            }
        }
    }
    return trial;
}

double
SparseGroup::GetValueAt(uint32_t link, double interference)
{
    return GetValue(radio.Resolve({link}), interference);
}

double
SparseGroup::GetRemovalGain(uint32_t link)
{
    const LinkState& state = m_links[link];
    const auto factor = static_cast<float>(state.resolved.GetFactor());
    return AddVictimsGain(GetMode(link),
                          -factor,
                          GetWeakHarm(state.resolved) - state.value,
                          -INFINITY);
}

void
SparseGroup::OnAdded(Mode mode)
{
    m_links[mode.link].resolved = radio.Resolve(mode);
    TellVictims(mode, static_cast<float>(m_links[mode.link].resolved.GetFactor()));
    Refresh(mode.link);
}

void
SparseGroup::OnRemoved(Mode mode)
{
    m_receptions[mode.channel][mode.link].sensitivity = 0;
    TellVictims(mode, -static_cast<float>(m_links[mode.link].resolved.GetFactor()));
}

double
SparseGroup::GetValue(const ResolvedMode& mode, double heard)
{
    m_work += 2;
    const LinkState& state = m_links[mode.mode.link];
    const auto x = static_cast<float>(m_penalties.steepness * state.perBit *
                                      radio.GetRate(mode, std::max(0.0, heard)));
    return state.penalty * (x < 0.01F ? x * (1 - x / 2) : 1 - std::exp(-x));
}

double
SparseGroup::GetWeakHarm(const ResolvedMode& mode) const
{
    return mode.GetFactor() *
           m_weak->harm[mode.mode.channel][mode.mode.link * GROUP_BLOCK + m_place];
}

void
SparseGroup::Refresh(uint32_t member)
{
    LinkState& state = m_links[member];
    Reception& reception = m_receptions[state.resolved.mode.channel][member];
    state.value = GetValue(state.resolved, reception.heard);
    const double slope =
        state.perBit * radio.GetSlope(state.resolved, std::max(0.0F, reception.heard));
    reception.sensitivity = static_cast<float>(
        LEAST_SENSITIVITY + (state.penalty - state.value) * m_penalties.steepness * slope);
}

double
SparseGroup::AddVictimsGain(Mode mode, float factor, double gain, double threshold)
{
    const Reception* receptions = m_receptions[mode.channel].data();
    const auto& victims = m_neighbourhood.GetVictims(mode.link);
    auto victim = victims.begin();
    for (; victim != victims.end() && gain > threshold; ++victim)
    {
        const auto [heard, sensitivity] = receptions[victim->link];
        const float change = factor * victim->power;
        if (sensitivity > 0 && std::abs(change) > LINEAR_FRACTION * (1 + heard))
        {
            const LinkState& state = m_links[victim->link];
            gain += GetValue(state.resolved, heard + change) - state.value;
        }
        else
        {
            gain -= sensitivity * change;
        }
    }
    m_work += static_cast<double>(victim - victims.begin()) / VICTIMS_PER_WORK;
    return gain;
}

void
SparseGroup::TellVictims(Mode mode, float factor)
{
    Reception* receptions = m_receptions[mode.channel].data();
    for (const auto& [victim, power] : m_neighbourhood.GetVictims(mode.link))
    {
        Reception& reception = receptions[victim];
        const float change = factor * power;
        reception.heard += change;
        if (reception.sensitivity > 0 && std::abs(change) > LINEAR_FRACTION * (1 + reception.heard))
        {
            Refresh(victim);
        }
        else if (reception.sensitivity > 0)
        {
            m_links[victim].value -= reception.sensitivity * change;
        }
    }
    m_work += 2 * Neighbourhood::STRONG_INTERFERERS / VICTIMS_PER_WORK;
}

} // namespace ns3::mccr
