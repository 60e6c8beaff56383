// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-slot-assignment.h"

#include "../scheduling/mccr-fluid-run.h"

namespace ns3::mccr
{

namespace
{

/// One other packet adds at most this affectance, so that the penalty of a graph counts its
/// conflicts.
constexpr float FATAL = 1.25F;
/// Covers the rounding to floats.
constexpr double FLOAT_MARGIN = 1 + 1e-6;
/// Pairs that a step passes in the time of one rate.
constexpr double PAIRS_PER_WORK = 6;

double
GetPenalty(double affectance)
{
    return affectance > 1 ? affectance : 0;
}

} // namespace

SlotAssignment::SlotAssignment(const RadioModel& radio,
                               std::vector<SlotPacket> packets,
                               Budget& budget)
    : m_packets(std::move(packets)),
      m_pairs(m_packets.size() * m_packets.size()),
      m_affectance(m_packets.size()),
      m_slotOf(m_packets.size()),
      m_byChannel(radio.CountChannels())
{
    const std::size_t count = m_packets.size();
    for (std::size_t to = 0; to < count; ++to)
    {
        const Mode own{m_packets[to].mode.link, m_packets[to].mode.level};
        const double tolerance = radio.GetTolerance(own, m_packets[to].rate) / FLOAT_MARGIN;
        for (std::size_t from = 0; from < count; ++from)
        {
            const Mode other{m_packets[from].mode.link, m_packets[from].mode.level};
            const double power = radio.GetInterference(other, own);
            float affectance = FATAL;
            if (!radio.InConflict(own, other) && power <= FATAL * tolerance)
            {
                affectance = power > 0 ? static_cast<float>(power / tolerance) : 0;
            }
            // One sum serves both, which errs on the safe side.
            affectance =
                std::clamp(static_cast<float>(radio.GetAckAffectance(other, own) * FLOAT_MARGIN),
                           affectance,
                           FATAL);
            m_pairs[to * count + from].suffered = m_pairs[from * count + to].caused = affectance;
            m_pairs[to * count + from].conflictsAcross =
                m_byChannel.size() > 1 && radio.InConflict(own, {other.link, other.level, 1});
        }
        budget.context->deadline.Require();
    }
    work = static_cast<double>(count * (count + 100));
}

SlotAssignment::Placement
SlotAssignment::Evaluate(uint32_t packet, uint32_t slot)
{
    const Pair* pairs = &m_pairs[packet * m_packets.size()];
    std::fill(m_byChannel.begin(), m_byChannel.end(), std::pair(0.0, 0.0));
    // Conflicts across channels count on all of them, and are taken back on the other packet's own.
    double ownAcross = 0;
    double othersAcross = 0;
    for (auto other : m_slots[slot])
    {
        auto& [own, others] = m_byChannel[m_packets[other].mode.channel];
        const double before = m_affectance[other];
        own += pairs[other].suffered;
        others += GetPenalty(before + pairs[other].caused) - GetPenalty(before);
        if (pairs[other].conflictsAcross)
        {
            const double added = GetPenalty(before + FATAL) - GetPenalty(before);
            own -= FATAL;
            others -= added;
            ownAcross += FATAL;
            othersAcross += added;
        }
    }
    work += static_cast<double>(m_slots[slot].size() + m_byChannel.size()) / PAIRS_PER_WORK;

    Placement best{slot, 0, INFINITY};
    for (std::size_t channel = 0; channel < m_byChannel.size(); ++channel)
    {
        const auto& [own, others] = m_byChannel[channel];
        if (const double cost = GetPenalty(own + ownAcross) + others + othersAcross;
            cost < best.cost)
        {
            best = {slot, static_cast<uint16_t>(channel), cost};
        }
    }
    return best;
}

void
SlotAssignment::Put(uint32_t packet, Placement placement)
{
    m_slots.resize(std::max<std::size_t>(m_slots.size(), placement.slot + 1));
    m_slotOf[packet] = placement.slot;
    m_packets[packet].mode.channel = placement.channel;
    m_affectance[packet] = 0;
    Account(packet, 1);
    m_slots[placement.slot].push_back(packet);
}

SlotAssignment::Placement
SlotAssignment::Take(uint32_t packet)
{
    auto& members = m_slots[m_slotOf[packet]];
    members.erase(std::find(members.begin(), members.end(), packet));
    const double own = GetPenalty(m_affectance[packet]);
    return {m_slotOf[packet], m_packets[packet].mode.channel, own - Account(packet, -1)};
}

void
SlotAssignment::Erase(uint32_t slot)
{
    std::swap(m_slots[slot], m_slots.back());
    for (auto packet : m_slots[slot])
    {
        m_slotOf[packet] = slot;
    }
    m_slots.pop_back();
}

double
SlotAssignment::GetDegree(uint32_t packet) const
{
    double degree = 0;
    for (std::size_t other = 0; other < m_packets.size(); ++other)
    {
        const Pair& pair = m_pairs[packet * m_packets.size() + other];
        degree += pair.suffered + pair.caused;
    }
    return degree;
}

Schedule
SlotAssignment::ToSchedule(const Problem& problem, Budget& budget) const
{
    FluidRun run(problem);
    for (const auto& members : m_slots)
    {
        TimedGroup group{{}, problem.GetChoices().slot};
        for (auto packet : members)
        {
            group.modes.push_back(m_packets[packet].mode);
        }
        run.Follow(std::move(group), budget);
    }
    return std::move(run.schedule);
}

double
SlotAssignment::Account(uint32_t packet, double sign)
{
    const Pair* pairs = &m_pairs[packet * m_packets.size()];
    double change = 0;
    for (auto other : m_slots[m_slotOf[packet]])
    {
        Pair pair = pairs[other];
        if (m_packets[other].mode.channel != m_packets[packet].mode.channel)
        {
            pair.suffered = pair.caused = pair.conflictsAcross ? FATAL : 0;
        }
        change -= GetPenalty(m_affectance[other]);
        m_affectance[packet] += sign * pair.suffered;
        m_affectance[other] += sign * pair.caused;
        change += GetPenalty(m_affectance[other]);
    }
    work += static_cast<double>(m_slots[m_slotOf[packet]].size()) / PAIRS_PER_WORK;
    return change;
}

} // namespace ns3::mccr
