// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-slot-climb.h"

#include "../../problem/radio/mccr-kernels.h"
#include "../../problem/radio/mccr-radio-model.h"
#include "../core/mccr-tuning.h"

#include <algorithm>
#include <map>

namespace ns3::mccr
{

namespace
{

/// Keeps an active link's sensitivity above 0, and exponentials finite.
constexpr double LEAST_SENSITIVITY = 1e-30;
constexpr double MOST_EXPONENT = 30;
/// Victims that a step passes in the time of one rate.
constexpr double VICTIMS_PER_WORK = 8;

} // namespace

SlotClimb::SlotClimb(const Problem& problem, const Neighbourhood& neighbourhood)
    : m_problem(problem),
      m_neighbourhood(neighbourhood),

      m_hot(problem.GetLinks().size())
{
    std::map<uint32_t, uint32_t> numbers;
    auto getNumber = [&](uint32_t node) {
        return numbers.emplace(node, numbers.size()).first->second;
    };
    for (const auto& link : problem.GetLinks())
    {
        m_links.push_back(
            {getNumber(link.sender),
             getNumber(link.receiver),
             problem.GetRadioModel().GetSignal({static_cast<uint32_t>(m_links.size())}),
             link.demand > 0 ? 1 / link.demand : 0});
    }
    m_nodes.resize(numbers.size());
    m_into.resize(numbers.size());
    for (uint32_t link = 0; link < m_links.size(); ++link)
    {
        m_into[m_links[link].receiver].push_back(link);
    }
}

double
SlotClimb::Run(SlotGroup& group,
               const SlotPrices& prices,
               const float* heard,
               const float* harm,
               uint32_t start)
{
    const auto count = static_cast<uint32_t>(m_links.size());
    m_steepness = prices.steepness;
    m_work = count;
    std::fill(m_nodes.begin(), m_nodes.end(), NodeState());
    for (uint32_t link = 0; link < count; ++link)
    {
        m_hot[link] = {heard[link * SLOT_BLOCK], 0};
        m_links[link].price = prices.cost[link];
        m_links[link].isActive = false;
    }
    for (const auto& member : group)
    {
        m_links[member.link].price *= std::exp(std::min(m_steepness * member.rate, MOST_EXPONENT));
        Book(member.link);
        for (const auto& [victim, power] : m_neighbourhood.GetVictims(member.link))
        {
            m_hot[victim].heard += power;
        }
    }
    for (const auto& member : group)
    {
        Refresh(member.link);
    }
    m_work +=
        static_cast<double>(group.size() * Neighbourhood::STRONG_INTERFERERS) / VICTIMS_PER_WORK;

    for (uint32_t i = 0; i < count; ++i)
    {
        const uint32_t link = start + i < count ? start + i : start + i - count;
        if (!m_links[link].isActive)
        {
            TryJoin(link, harm);
        }
        else if (GetGain(link, harm[link * SLOT_BLOCK], 0) >= 0)
        {
            Switch(link);
        }
    }

    group.clear();
    for (uint32_t link = 0; link < count; ++link)
    {
        if (const double rate = m_links[link].isActive ? GetRate(link, m_hot[link].heard) : 0;
            rate > 0)
        {
            group.push_back({link,
                             static_cast<float>(rate),
                             static_cast<float>(GetSlope(link, m_hot[link].heard))});
        }
    }
    return m_work + static_cast<double>(group.size());
}

double
SlotClimb::GetRate(uint32_t link, double heard) const
{
    return m_links[link].perBit *
           m_problem.GetRateFunction()(GetSinr(m_links[link].signal, std::max(0.0, heard)));
}

double
SlotClimb::GetSlope(uint32_t link, double heard) const
{
    const RadioModel& radio = m_problem.GetRadioModel();
    return m_links[link].perBit * radio.GetSlope(radio.Resolve({link}), std::max(0.0, heard));
}

double
SlotClimb::GetValue(uint32_t link, double heard)
{
    m_work += 2;
    const auto x = static_cast<float>(m_steepness * GetRate(link, heard));
    return m_links[link].price * (x < 0.01F ? x * (1 - x / 2) : 1 - std::exp(-x));
}

void
SlotClimb::Refresh(uint32_t link)
{
    LinkState& state = m_links[link];
    state.value = GetValue(link, m_hot[link].heard);
    m_hot[link].sensitivity =
        static_cast<float>(LEAST_SENSITIVITY + (state.price - state.value) * m_steepness *
                                                   GetSlope(link, m_hot[link].heard));
}

double
SlotClimb::GetGain(uint32_t link, double harm, double bar)
{
    const bool leaves = m_links[link].isActive;
    if (!leaves && m_links[link].price <= harm + bar)
    {
        return bar;
    }
    double gain = leaves ? harm - m_links[link].value : GetValue(link, m_hot[link].heard) - harm;
    const float sign = leaves ? -1 : 1;
    const auto& victims = m_neighbourhood.GetVictims(link);
    auto victim = victims.begin();
    for (; victim != victims.end() && (leaves || gain > bar); ++victim)
    {
        const auto [heard, sensitivity] = m_hot[victim->link];
        if (sensitivity > 0 && victim->power > LINEAR_SHARE * (1 + heard))
        {
            gain +=
                GetValue(victim->link, heard + sign * victim->power) - m_links[victim->link].value;
        }
        else
        {
            gain -= sign * sensitivity * victim->power;
        }
    }
    m_work += static_cast<double>(victim - victims.begin()) / VICTIMS_PER_WORK;
    return gain;
}

void
SlotClimb::Book(uint32_t link)
{
    LinkState& state = m_links[link];
    state.isActive = !state.isActive;
    m_nodes[state.sender].sending = state.isActive ? link : NOBODY;
    m_nodes[state.receiver].receiving += state.isActive ? 1 : -1;
}

void
SlotClimb::Switch(uint32_t link)
{
    Book(link);
    const float sign = m_links[link].isActive ? 1 : -1;
    m_hot[link].sensitivity = 0;
    for (const auto& [victim, power] : m_neighbourhood.GetVictims(link))
    {
        Hot& hot = m_hot[victim];
        hot.heard += sign * power;
        if (hot.sensitivity > 0 && power > LINEAR_SHARE * (1 + hot.heard))
        {
            Refresh(victim);
        }
        else if (hot.sensitivity > 0)
        {
            m_links[victim].value -= sign * hot.sensitivity * power;
        }
    }
    if (m_links[link].isActive)
    {
        Refresh(link);
    }
    m_work += 2 * Neighbourhood::STRONG_INTERFERERS / VICTIMS_PER_WORK;
}

void
SlotClimb::TryJoin(uint32_t link, const float* harm)
{
    const LinkState& state = m_links[link];
    m_rivals.clear();
    for (auto node : {state.sender, state.receiver})
    {
        m_rivals.insert(m_rivals.end(),
                        m_nodes[node].sending == NOBODY ? 0 : 1,
                        m_nodes[node].sending);
        if (m_nodes[node].receiving > 0 && (node == state.sender || m_problem.HasSingleReception()))
        {
            std::copy_if(m_into[node].begin(),
                         m_into[node].end(),
                         std::back_inserter(m_rivals),
                         [this](auto in) { return m_links[in].isActive; });
            m_work += static_cast<double>(m_into[node].size()) / VICTIMS_PER_WORK;
        }
    }
    double loss = 0;
    std::size_t gone = 0;
    for (; gone < m_rivals.size() && loss < state.price; ++gone)
    {
        // One link may be a rival at both ends.
        uint32_t& rival = m_rivals[gone];
        rival = m_links[rival].isActive ? rival : NOBODY;
        if (rival != NOBODY)
        {
            loss -= GetGain(rival, harm[rival * SLOT_BLOCK], 0);
            if (loss >= state.price)
            {
                break;
            }
            Switch(rival);
        }
    }
    if (gone == m_rivals.size() && GetGain(link, harm[link * SLOT_BLOCK], loss) > loss)
    {
        return Switch(link);
    }
    for (std::size_t i = 0; i < gone; ++i)
    {
        if (m_rivals[i] != NOBODY)
        {
            Switch(m_rivals[i]);
        }
    }
}

} // namespace ns3::mccr
