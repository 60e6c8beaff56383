// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-coordinate-descent.h"

#include "../../problem/radio/mccr-kernels.h"
#include "../core/mccr-tuning.h"
#include "../pricing/mccr-link-rates.h"
#include "mccr-durations.h"
#include "mccr-slot-climb.h"

#include "ns3/mccr-platform.h"

#include <array>
#include <numeric>
#include <random>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrSlotSearch");

namespace
{

/// Keeps the ratios of costs within what floats can add up.
constexpr double MOST_COST_EXPONENT = 20;
/// A link with time to spare keeps this much of the mean base, so that it can come back soon.
constexpr double LEAST_BASE = 1e-4;
/// A base changes by at most this factor's logarithm in one sweep.
constexpr double MOST_BASE_STEP = 0.7;

class SlotSearch
{
  public:
    SlotSearch(const Problem& problem, Budget& budget)
        : m_problem(problem),
          m_budget(budget),
          m_neighbourhood(problem, budget.GetDeadline(), budget.GetWorkers()),
          m_climbs(budget.GetWorkers().GetCount()),
          m_slots(SLOT_BLOCK),
          m_served(problem.GetLinks().size())
    {
        for (std::size_t link = 0; link < m_served.size(); ++link)
        {
            m_base.push_back(GetTimeAlone(problem, link));
        }
        m_seconds = *std::max_element(m_base.begin(), m_base.end()) / SLOT_BLOCK;
        m_prices.cost.resize(m_base.size());
        m_target.resize(m_base.size());
        budget.Spend(m_neighbourhood.GetSetUpWork());
        Normalise();
    }

    /// Improves each slot once. False if the budget ran out.
    bool Sweep()
    {
        m_steepness = std::min(m_steepness * STEEPENING,
                               STEEPNESS * std::pow(GetSlotShare(), -STEEPNESS_EXPONENT));
        m_prices.steepness = m_steepness * m_seconds;
        const double dearest = *std::max_element(m_base.begin(), m_base.end());
        for (uint32_t link = 0; link < m_base.size(); ++link)
        {
            m_target[link] = 1 + SPARE_SHARE *
                                     std::log(dearest / std::max(LEAST_BASE, m_base[link])) /
                                     m_steepness;
            Reprice(link);
        }
        for (std::size_t first = 0; first < m_slots.size() && m_budget.Spend(1);
             first += SLOT_BLOCK)
        {
            ImproveBlock(first);
        }
        Rebase();
        return m_budget.Spend(1);
    }

    void Double()
    {
        const auto copies = m_slots;
        m_slots.insert(m_slots.end(), copies.begin(), copies.end());
        m_seconds /= 2;
        for (double& served : m_served)
        {
            served *= 2;
        }
    }

    std::size_t CountSlots() const
    {
        return m_slots.size();
    }

    std::size_t CountTransmissions() const
    {
        return std::accumulate(m_slots.begin(),
                               m_slots.end(),
                               std::size_t{0},
                               [](auto sum, auto& slot) { return sum + slot.size(); });
    }

    double GetLength() const
    {
        return m_seconds * static_cast<double>(m_slots.size());
    }

    std::vector<double> GetContributions() const
    {
        auto contributions = m_base;
        for (double& contribution : contributions)
        {
            contribution *= GetLength() / static_cast<double>(m_base.size());
        }
        return contributions;
    }

    Schedule MakeSchedule(const Budget& ending) const
    {
        std::vector<std::vector<uint32_t>> groups;
        for (const auto& slot : m_slots)
        {
            groups.emplace_back();
            for (const auto& member : slot)
            {
                groups.back().push_back(member.link);
            }
        }
        return FitSlotLengths(m_problem, groups, m_seconds, GetContributions(), m_budget, ending);
    }

  private:
    /// The part of a link's demand that one slot serves, on average over the links that matter.
    double GetSlotShare() const
    {
        double shares = 0;
        double squares = 0;
        for (const auto& slot : m_slots)
        {
            for (const auto& [link, rate, slope] : slot)
            {
                const double share = std::min(1.0, rate * m_seconds);
                shares += m_base[link] * share;
                squares += m_base[link] * share * share;
            }
        }
        return shares > 0 ? squares / shares : 1;
    }

    void Reprice(uint32_t link)
    {
        const auto lack = static_cast<float>(
            std::clamp(m_steepness * (m_target[link] - m_served[link] * m_seconds),
                       -MOST_COST_EXPONENT,
                       MOST_COST_EXPONENT));
        m_prices.cost[link] = m_base[link] * std::exp(lack);
    }

    void ImproveBlock(std::size_t first)
    {
        auto active = m_neighbourhood.MakeBlock();
        auto sensitivity = m_neighbourhood.MakeBlock();
        for (std::size_t slot = 0; slot < SLOT_BLOCK; ++slot)
        {
            for (const auto& [link, rate, slope] : m_slots[first + slot])
            {
                active[link * SLOT_BLOCK + slot] = 1;
                const double lost = m_prices.cost[link] * m_prices.steepness * slope;
                sensitivity[link * SLOT_BLOCK + slot] = static_cast<float>(lost > 1e-20 ? lost : 0);
            }
        }
        const auto heard = m_neighbourhood.GetHeard(active);
        const auto harm = m_neighbourhood.GetHarm(sensitivity);
        m_budget.Spend(2 * m_neighbourhood.GetBlockWork());
        for (std::size_t done = 0; done < SLOT_BLOCK && m_budget.Spend(1); done += SLOTS_AT_ONCE)
        {
            const auto slots = m_slots.begin() + static_cast<std::ptrdiff_t>(first + done);
            const std::vector<SlotGroup> before(slots, slots + SLOTS_AT_ONCE);
            std::array<uint32_t, SLOTS_AT_ONCE> starts{};
            std::generate(starts.begin(), starts.end(), [this] {
                return m_random() % m_base.size();
            });
            std::array<double, SLOTS_AT_ONCE> work{};
            m_budget.GetWorkers().ForEach(SLOTS_AT_ONCE, [&](std::size_t i) {
                auto& climb = m_climbs[Workers::GetThread()];
                if (!climb)
                {
                    climb.emplace(m_problem, m_neighbourhood);
                }
                SlotGroup group = before[i];
                work[i] = climb->Run(group, m_prices, &heard[done + i], &harm[done + i], starts[i]);
                m_slots[first + done + i] = std::move(group);
            });
            for (std::size_t i = 0; i < SLOTS_AT_ONCE; ++i)
            {
                Book(before[i], m_slots[first + done + i]);
                m_budget.Spend(work[i]);
            }
        }
    }

    void Book(const SlotGroup& before, const SlotGroup& after)
    {
        for (const auto& member : before)
        {
            m_served[member.link] -= member.rate;
        }
        for (const auto& member : after)
        {
            m_served[member.link] += member.rate;
        }
        // Both are in order of their links, and most members are in both.
        auto kept = after.begin();
        for (const auto& member : before)
        {
            kept = std::find_if(kept, after.end(), [&](const SlotMember& other) {
                return other.link >= member.link;
            });
            if (kept == after.end() || kept->link != member.link)
            {
                Reprice(member.link);
            }
        }
        for (const auto& member : after)
        {
            Reprice(member.link);
        }
    }

    /// Sets the slots' length so that the links that matter are just served, and moves the bases.
    void Rebase()
    {
        double weights = 0;
        double served = 0;
        for (uint32_t link = 0; link < m_base.size(); ++link)
        {
            weights += m_base[link] * m_target[link];
            served += m_base[link] * m_served[link];
        }
        m_seconds = served > 0 ? weights / served : m_seconds;
        for (uint32_t link = 0; link < m_base.size(); ++link)
        {
            const double step =
                PRICE_MEMORY * m_steepness * (m_target[link] - m_served[link] * m_seconds);
            m_base[link] =
                m_base[link] > 0
                    ? std::max(LEAST_BASE,
                               m_base[link] *
                                   std::exp(std::clamp(step, -MOST_BASE_STEP, MOST_BASE_STEP)))
                    : 0;
        }
        Normalise();
    }

    void Normalise()
    {
        const double mean =
            std::accumulate(m_base.begin(), m_base.end(), 0.0) / static_cast<double>(m_base.size());
        for (double& base : m_base)
        {
            base /= mean;
        }
    }

    const Problem& m_problem;
    Budget& m_budget;
    Neighbourhood m_neighbourhood;
    std::vector<std::optional<SlotClimb>> m_climbs; //!< By thread, made on first use
    std::vector<SlotGroup> m_slots;
    std::vector<double> m_served; //!< Per link, its share if each slot lasted a second
    std::vector<double> m_base;   //!< Per link; their mean is 1
    std::vector<double> m_target; //!< Per link, the share at which its price is its base
    SlotPrices m_prices;
    double m_seconds{0}; //!< Of each slot
    double m_steepness{1};
    std::mt19937 m_random;
};

} // namespace

std::vector<double>
SearchSlots(const Problem& problem, Budget& budget, Incumbent& incumbent)
{
    SlotSearch slots(problem, budget);
    Cost finish;
    while (!incumbent.IsWithinGap())
    {
        bool canSweep = true;
        bool canDouble = true;
        const int planned = SWEEPS_PER_STAGE;
        for (int sweep = 0; canSweep && sweep < (canDouble ? planned : 3 * planned); ++sweep)
        {
            const Cost before = budget.GetCost();
            if (!slots.Sweep() && sweep == 0)
            {
                return slots.GetContributions(); // Part of one sweep is not worth laying out.
            }
            const Cost cost = budget.GetCost() - before;
            // Finishing this stage costs twice as much as the last did, and the next twice that.
            canSweep = !budget.IsSpent() && budget.CanAfford(cost + 2 * finish);
            const double sweepsToDouble = std::max(0, planned - sweep) + 1.5 * planned;
            canDouble = slots.CountSlots() < MOST_SLOTS &&
                        2 * slots.CountTransmissions() <= MOST_SLOT_TRANSMISSIONS &&
                        budget.CanAfford(sweepsToDouble * cost + 6 * finish);
        }
        // The ending runs on one thread, so a schedule that more slots will replace goes without.
        const Budget ending = canDouble ? budget.Cap(0) : incumbent.budget.Part(LATE_LINKS_SHARE);
        const Cost before = budget.GetCost();
        const double length = incumbent.Offer(slots.MakeSchedule(ending));
        finish = budget.GetCost() - before;
        NS_LOG_INFO(slots.CountSlots() << " slots: aim " << slots.GetLength() << " length "
                                       << length << " at " << budget.GetElapsed());
        if (!canDouble || budget.IsSpent())
        {
            break;
        }
        slots.Double();
    }
    return slots.GetContributions();
}

} // namespace ns3::mccr
