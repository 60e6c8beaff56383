// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-colouring.h"

#include "../../problem/mccr-whole-slots.h"
#include "../pricing/mccr-link-rates.h"
#include "mccr-slot-assignment.h"

#include <numeric>
#include <random>

namespace ns3::mccr
{

namespace
{

using Placement = SlotAssignment::Placement;

/// Costs that differ by less are equal.
constexpr double COST_ROUNDING = 1e-6;
/// A move looks at no more failing packets than this.
constexpr std::size_t MOST_CANDIDATES = 40;

class TabuSearch
{
  public:
    TabuSearch(SlotAssignment& assignment, Budget& budget)
        : m_assignment(assignment),
          m_budget(budget)
    {
    }

    void RemoveEmptiestSlot()
    {
        const auto& slots = m_assignment.GetSlots();
        const auto emptiest = std::min_element(slots.begin(), slots.end(), [](auto& a, auto& b) {
            return a.size() < b.size();
        });
        std::vector<uint32_t> packets;
        while (!emptiest->empty())
        {
            packets.push_back(emptiest->front());
            m_assignment.Take(packets.back());
        }
        m_assignment.Erase(emptiest - slots.begin());
        for (auto packet : packets)
        {
            Placement best = m_assignment.Evaluate(packet, 0);
            for (uint32_t slot = 1; slot < slots.size(); ++slot)
            {
                best = std::min(best, m_assignment.Evaluate(packet, slot), [](auto& a, auto& b) {
                    return a.cost < b.cost;
                });
            }
            m_assignment.Put(packet, best);
        }
    }

    /// Moves failing packets until none is left. Returns false if it gave up.
    bool Repair()
    {
        const uint32_t packets = m_assignment.CountPackets();
        const uint64_t patience = m_budget.context->tuning.tabuMovesPerPacket * packets;
        m_tabuUntil.assign(packets * m_assignment.GetSlots().size(), 0);
        m_aboveBest = 0;
        std::vector<uint32_t> failing;
        for (uint64_t giveUpAt = m_moves + patience; m_moves < giveUpAt; ++m_moves)
        {
            failing.clear();
            for (uint32_t packet = 0; packet < packets; ++packet)
            {
                if (m_assignment.Fails(packet))
                {
                    failing.push_back(packet);
                }
            }
            if (failing.empty() ||
                !m_budget.Spend(std::exchange(m_assignment.work, 0) + packets / 16.0))
            {
                return failing.empty();
            }
            Move(failing);
            if (m_aboveBest < -COST_ROUNDING)
            {
                m_aboveBest = 0;
                giveUpAt = m_moves + patience;
            }
        }
        return false;
    }

  private:
    /// Makes the best move of a failing packet that is not tabu, or that beats the best so far.
    void Move(const std::vector<uint32_t>& failing)
    {
        const std::size_t slots = m_assignment.GetSlots().size();
        std::optional<uint32_t> mover;
        Placement best{0, 0, INFINITY};
        uint32_t ties = 0;
        const std::size_t first = m_random();
        for (std::size_t i = 0; i < std::min(failing.size(), MOST_CANDIDATES); ++i)
        {
            const uint32_t packet = failing[(first + i) % failing.size()];
            const Placement from = m_assignment.Take(packet);
            for (uint32_t slot = 0; slot < slots; ++slot)
            {
                Placement to = m_assignment.Evaluate(packet, slot);
                to.cost -= from.cost;
                const bool stays = slot == from.slot && to.cost > -COST_ROUNDING;
                const bool isTabu = m_tabuUntil[packet * slots + slot] > m_moves &&
                                    m_aboveBest + to.cost > -COST_ROUNDING;
                if (stays || isTabu || to.cost > best.cost + COST_ROUNDING)
                {
                    continue;
                }
                ties = to.cost < best.cost - COST_ROUNDING ? 1 : ties + 1;
                if (m_random() % ties == 0)
                {
                    mover = packet;
                    best = to;
                }
            }
            m_assignment.Put(packet, from);
        }
        if (mover)
        {
            // The tenure of Galinier and Hao (1999).
            const uint32_t from = m_assignment.Take(*mover).slot;
            m_tabuUntil[*mover * slots + from] =
                m_moves + 1 + m_random() % 10 + failing.size() * 6 / 10;
            m_assignment.Put(*mover, best);
            m_aboveBest += best.cost;
            ++m_budget.context->monitor.iterations;
        }
    }

    SlotAssignment& m_assignment;
    Budget& m_budget;
    std::minstd_rand m_random{static_cast<uint32_t>(1 + m_budget.context->monitor.iterations)};
    std::vector<uint64_t> m_tabuUntil; //!< [packet * slots + slot]
    uint64_t m_moves{0};
    double m_aboveBest{0}; //!< The penalty, less the least so far
};

} // namespace

void
ColourBySaturation(const Problem& problem, Incumbent& incumbent)
{
    Budget& budget = incumbent.budget;
    const RadioModel& radio = problem.GetRadioModel();
    const double slot = problem.GetChoices().slot;

    std::vector<SlotPacket> packets;
    for (auto link : GetLinksWithDemand(problem))
    {
        const double count = CountSlots(GetTimeAlone(problem, link), slot);
        const double rate =
            std::min(radio.GetRate({link}), problem.GetLinks()[link].demand / count / slot);
        packets.insert(packets.end(), static_cast<std::size_t>(count), {{link}, rate});
    }
    SlotAssignment assignment(radio, std::move(packets), budget);

    // For each packet, the slots that refuse it, and its degree, which settles ties.
    std::vector<std::pair<uint32_t, double>> saturation;
    for (uint32_t packet = 0; packet < assignment.CountPackets(); ++packet)
    {
        saturation.emplace_back(0, assignment.GetDegree(packet));
    }
    std::vector<std::vector<bool>> refuses;
    std::vector<uint32_t> open(saturation.size());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty())
    {
        if (!budget.Spend(std::exchange(assignment.work, 0)))
        {
            return;
        }
        const uint32_t packet = *std::max_element(open.begin(), open.end(), [&](auto a, auto b) {
            return saturation[a] < saturation[b];
        });
        open.erase(std::find(open.begin(), open.end(), packet));
        uint32_t first = 0;
        while (first < refuses.size() && refuses[first][packet])
        {
            ++first;
        }
        if (first < refuses.size())
        {
            assignment.Put(packet, assignment.Evaluate(packet, first));
        }
        else
        {
            assignment.Put(packet, {first, 0, 0});
            refuses.emplace_back(saturation.size());
        }
        for (auto other : open)
        {
            if (!refuses[first][other] && assignment.Evaluate(other, first).cost > COST_ROUNDING)
            {
                refuses[first][other] = true;
                ++saturation[other].first;
            }
        }
    }
    incumbent.Offer(assignment.ToSchedule(problem, budget));
}

void
ShortenByTabuSearch(const Problem& problem, Incumbent& incumbent)
{
    Budget& budget = incumbent.budget;
    const double slot = problem.GetChoices().slot;
    std::vector<double> capacity(problem.GetLinks().size());
    double airtime = 0;
    for (const auto& t : incumbent.solution.schedule)
    {
        capacity[t.link] += t.rate * t.duration;
        airtime += t.duration;
    }
    if (airtime / slot > static_cast<double>(budget.context->tuning.mostPackets))
    {
        return;
    }
    std::vector<SlotPacket> packets;
    std::vector<Placement> places;
    for (const auto& t : incumbent.solution.schedule)
    {
        const auto first = static_cast<uint32_t>(std::round(t.start / slot));
        for (uint32_t i = 0; i < std::round(t.duration / slot); ++i)
        {
            const double needed =
                std::min(1.0, problem.GetLinks()[t.link].demand / capacity[t.link]);
            packets.push_back({GetMode(t), t.rate * needed});
            places.push_back({first + i, t.channel, 0});
        }
    }
    SlotAssignment assignment(problem.GetRadioModel(), std::move(packets), budget);
    for (uint32_t packet = 0; packet < places.size(); ++packet)
    {
        assignment.Put(packet, places[packet]);
    }
    TabuSearch search(assignment, budget);
    while (!incumbent.IsWithinGap() && assignment.GetSlots().size() > 1 &&
           budget.Spend(static_cast<double>(places.size() * assignment.GetSlots().size()) / 16))
    {
        search.RemoveEmptiestSlot();
        if (!search.Repair())
        {
            return;
        }
        incumbent.Offer(assignment.ToSchedule(problem, budget));
    }
}

} // namespace ns3::mccr
