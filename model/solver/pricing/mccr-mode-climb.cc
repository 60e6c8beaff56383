// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-mode-climb.h"

#include "../core/mccr-tuning.h"

#include <random>

namespace ns3::mccr
{

Summit
ClimbModes(WeightedGroup& group,
           const std::vector<uint32_t>& links,
           int kicks,
           uint32_t seed,
           TaskBudget budget)
{
    std::minstd_rand random(seed * 2654435761U);
    Summit best;
    bool isStopped = links.empty();
    for (int kick = 0; kick < std::max(1, kicks) && !isStopped; ++kick)
    {
        for (auto forced = kicks == 0 ? 0 : 1 + random() % MOST_FORCED; forced > 0; --forced)
        {
            const uint32_t link = links[random() % links.size()];
            group.Force(link);
            group.TryDrops(link);
        }
        const std::size_t first = random();
        bool improved = true;
        for (int sweep = 0; sweep < MAX_SENDER_SWEEPS && improved; ++sweep)
        {
            improved = false;
            for (std::size_t i = 0; i < links.size() && !isStopped; ++i)
            {
                const uint32_t link = links[(first + i) % links.size()];
                improved |= group.TryAdd(link) || group.TrySwap(link);
                best.work += group.TakeWork();
                isStopped = budget.IsSpent(best.work);
            }
            improved |= group.TryDrops();
        }
        if (group.GetValue() >= best.value)
        {
            best.value = group.GetValue();
            best.modes = group.GetModes();
        }
        else
        {
            group.Set(best.modes);
        }
    }
    return best;
}

} // namespace ns3::mccr
