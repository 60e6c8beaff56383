// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-sender-climb.h"

#include "../../core/mccr-tuning.h"
#include "mccr-active-senders.h"

#include <algorithm>
#include <random>

namespace ns3::mccr
{

namespace
{

/// A smaller gain is rounding.
constexpr double GAIN = 1 + 1e-12;

constexpr uint32_t NOBODY = ActiveSenders::NOBODY;

class Climb
{
  public:
    Climb(const Senders& senders, TaskBudget budget)
        : m_senders(senders),
          m_group(senders),
          m_budget(budget)
    {
    }

    void Set(std::vector<uint32_t> active)
    {
        peak.active = std::move(active);
        peak.value = m_group.Set(peak.active);
    }

    double GetWork() const
    {
        return m_group.work;
    }

    /// Adds a sender whatever that costs, and drops those that then do more harm than good.
    void Force(uint32_t sender)
    {
        if (!IsActive(sender))
        {
            auto active = peak.active;
            active.push_back(sender);
            Set(std::move(active));
            while (!IsSpent() && TryDrop(sender))
            {
            }
        }
    }

    /// @param first the sender with which each sweep begins
    void Run(uint32_t first)
    {
        const auto count = static_cast<uint32_t>(m_senders.GetCount());
        bool improved = true;
        for (int sweep = 0; sweep < MAX_SENDER_SWEEPS && improved; ++sweep)
        {
            improved = false;
            for (uint32_t i = 0; i < count && !IsSpent(); ++i)
            {
                improved |= !IsActive((first + i) % count) && TryJoin((first + i) % count);
            }
            while (!IsSpent() && TryDrop(count))
            {
                improved = true;
            }
        }
    }

    Peak peak;

  private:
    bool IsSpent()
    {
        return m_budget.IsSpent(m_group.work);
    }

    bool IsActive(uint32_t sender) const
    {
        return std::find(peak.active.begin(), peak.active.end(), sender) != peak.active.end();
    }

    /// Adds a sender, or puts it in place of the one that it hears loudest, if that pays.
    bool TryJoin(uint32_t sender)
    {
        if (m_group.Try(sender, NOBODY) > peak.value * GAIN)
        {
            peak.active.push_back(sender);
            Set(peak.active);
            return true;
        }
        const auto loudest =
            std::max_element(peak.active.begin(), peak.active.end(), [&](auto a, auto b) {
                return m_senders.GetPower(a, sender) < m_senders.GetPower(b, sender);
            });
        if (loudest == peak.active.end() || m_group.Try(sender, *loudest) <= peak.value * GAIN)
        {
            return false;
        }
        const Peak before = peak;
        *loudest = sender;
        Set(peak.active);
        if (peak.value <= before.value)
        {
            Set(before.active);
        }
        return peak.value > before.value * GAIN;
    }

    /// Drops the sender without which the worth is highest, unless it is lower.
    bool TryDrop(uint32_t spared)
    {
        auto worst = peak.active.end();
        double most = peak.value;
        for (auto sender = peak.active.begin(); sender != peak.active.end(); ++sender)
        {
            if (const double value = m_group.Try(NOBODY, *sender);
                *sender != spared && value >= most)
            {
                most = value;
                worst = sender;
            }
        }
        if (worst == peak.active.end())
        {
            return false;
        }
        peak.active.erase(worst);
        Set(peak.active);
        return true;
    }

    const Senders& m_senders;
    ActiveSenders m_group;
    TaskBudget m_budget;
};

} // namespace

Peak
ClimbSenders(const Senders& senders,
             std::vector<uint32_t> start,
             int kicks,
             uint32_t seed,
             TaskBudget budget)
{
    // Seeding a Mersenne twister would take as long as a short climb. The factor spreads the seeds.
    std::minstd_rand random(seed * 2654435761U);
    auto draw = [&] { return static_cast<uint32_t>(random() % senders.GetCount()); };
    Climb climb(senders, budget);
    climb.Set(std::move(start));
    if (kicks == 0)
    {
        climb.Run(draw());
    }
    Peak best = kicks == 0 ? climb.peak : Peak();
    for (int kick = 0; kick < kicks; ++kick)
    {
        for (auto forced = 1 + random() % MOST_FORCED; forced > 0; --forced)
        {
            climb.Force(draw());
        }
        climb.Run(draw());
        if (climb.peak.value >= best.value)
        {
            best = climb.peak;
        }
        else
        {
            climb.Set(best.active);
        }
    }
    best.work = climb.GetWork();
    return best;
}

} // namespace ns3::mccr
