// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-climb-series.h"

#include "../../core/mccr-tuning.h"

namespace ns3::mccr
{

void
ClimbSeries::Run(std::size_t senders,
                 const Climb& climb,
                 const Plan& plan,
                 const BestColumns& best,
                 Budget& budget,
                 const Sink& offer)
{
    const bool isSmall = senders <= EASY_SENDERS;
    const std::size_t enough = std::max(ENOUGH_COLUMNS, plan.rows / LINKS_PER_COLUMN);
    const std::size_t most =
        plan.seeds + senders * (isSmall ? std::min<std::size_t>(plan.kicked, 1) : plan.kicked);
    for (std::size_t done = 0;
         senders > 0 && done < most && best.GetSize() < (done < plan.seeds ? enough : enough / 4) &&
         budget.Spend(1);
         done += CLIMBS_AT_ONCE)
    {
        std::vector<Summit> summits(CLIMBS_AT_ONCE);
        const std::size_t tasks = senders <= EASY_SENDERS / 2 ? 1 : CLIMBS_AT_ONCE;
        budget.GetWorkers().ForEach(tasks, [&](std::size_t task) {
            for (std::size_t i = task; i < CLIMBS_AT_ONCE && (isSmall || !budget.IsStopped());
                 i += tasks)
            {
                summits[i] = climb(plan.getSeed((done + i) % plan.seeds),
                                   done + i < plan.seeds ? 0 : (isSmall ? 1 : KICKS_PER_CLIMB),
                                   m_climbs + i,
                                   best.GetThreshold());
            }
        });
        m_climbs += CLIMBS_AT_ONCE;
        for (const auto& summit : summits)
        {
            budget.Spend(summit.work);
            if (summit.value > best.GetThreshold())
            {
                offer(summit.modes);
            }
        }
    }
}

} // namespace ns3::mccr
