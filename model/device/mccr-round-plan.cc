// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-round-plan.h"

#include "mccr-clock.h"

namespace ns3::mccr
{

/// Headers do not shrink with the demands, so fitting a round takes a few tries.
static constexpr int MAX_FITTINGS = 12;

RoundPlan
PlanRound(const Schedule& schedule,
          const std::vector<double>& demands,
          const Framing& framing,
          int64_t longest)
{
    RoundPlan round;
    round.share = std::min(1.0, ToSeconds(longest) / GetLength(schedule));
    for (int fitting = 1;; ++fitting)
    {
        auto scaled = schedule;
        for (auto& transmission : scaled)
        {
            transmission.start *= round.share;
            transmission.duration *= round.share;
        }
        auto shares = demands;
        for (double& bits : shares)
        {
            bits *= round.share;
        }
        round.slots = PlanFrames(scaled, shares, framing);
        round.length = 0;
        for (const auto& slot : round.slots)
        {
            round.length = std::max(round.length, slot.GetEnd() + framing.guard);
        }
        if (round.length <= longest || fitting == MAX_FITTINGS)
        {
            return round;
        }
        round.share *=
            std::pow(0.998 * static_cast<double>(longest) / static_cast<double>(round.length),
                     fitting);
        round.share = std::max(round.share, 1e-100);
    }
}

} // namespace ns3::mccr
