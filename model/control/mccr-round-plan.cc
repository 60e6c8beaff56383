// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-round-plan.h"

#include "../device/mccr-clock.h"

namespace ns3::mccr
{

/// Headers do not shrink with the demands, so fitting a round takes a few tries.
static constexpr int MAX_FITTINGS = 12;

static RoundPlan
PlanFraction(Schedule schedule,
             std::vector<double> demands,
             const Framing& framing,
             double fraction)
{
    for (auto& transmission : schedule)
    {
        transmission.start *= fraction;
        transmission.duration *= fraction;
    }
    for (double& bits : demands)
    {
        bits *= fraction;
    }
    RoundPlan round{PlanFrames(schedule, demands, framing), 0, fraction};
    for (const auto& grant : round.grants)
    {
        round.length = std::max(round.length, grant.GetEnd() + framing.guard);
    }
    return round;
}

RoundPlan
PlanRound(const Schedule& schedule,
          const std::vector<double>& demands,
          const Framing& framing,
          int64_t longest)
{
    const double length = GetLength(schedule);
    RoundPlan round =
        PlanFraction(schedule, demands, framing, std::min(1.0, ToSeconds(longest) / length));
    for (int fitting = 1; fitting < MAX_FITTINGS && round.length > longest; ++fitting)
    {
        const double cut =
            std::pow(0.998 * static_cast<double>(longest) / static_cast<double>(round.length),
                     fitting);
        round = PlanFraction(schedule, demands, framing, std::max(round.fraction * cut, 1e-100));
    }
    // If headers alone are too long, a byte each would starve every link. Give payload equal time.
    return round.length <= longest ? round
                                   : PlanFraction(schedule,
                                                  demands,
                                                  framing,
                                                  std::min(1.0, ToSeconds(round.length) / length));
}

} // namespace ns3::mccr
