// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-restriction.h"

#include "../core/mccr-tuning.h"

namespace ns3::mccr
{

Restriction::Restriction(const Problem& wide, double bound, const Budget& whole)
    : problem(wide),
      isOfChannels(wide.GetChoices().channels > 1),
      budget(whole)
{
    RadioChoices choices = isOfChannels ? wide.GetChoices() : RadioChoices();
    const double channels = choices.channels;
    choices.channels = 1;
    problem = wide.With(choices);
    boundFactor = isOfChannels && wide.GetTdmaLength() / channels > bound ? 1 / channels : 0;
    budget = whole.Part(boundFactor > 0 ? NARROW_BOUND_SHARE : NARROW_START_SHARE)
                 .ScaleBounds(boundFactor);
}

Stages
Restriction::GetStages(const Solution& narrow) const
{
    Stages stages;
    if (!GetSettledLength(narrow, budget))
    {
        return stages;
    }
    stages.atFullPower = isOfChannels ? narrow.stages.atFullPower : narrow.length;
    stages.onOneChannel = isOfChannels ? std::optional(narrow.length) : std::nullopt;
    return stages;
}

Problem
WithoutSlots(const Problem& problem)
{
    RadioChoices choices = problem.GetChoices();
    choices.slot = 0;
    return problem.With(choices);
}

std::optional<double>
GetSettledLength(const Solution& stage, const Budget& budget)
{
    if (stage.status != Status::OPTIMAL && budget.WasCutShort())
    {
        return std::nullopt;
    }
    return stage.length;
}

Stages
GetStagesBeforeSlots(const Solution& fluid, const Budget& budget)
{
    const auto length = GetSettledLength(fluid, budget);
    Stages stages = length ? fluid.stages : Stages();
    stages.withoutSlots = length;
    return stages;
}

} // namespace ns3::mccr
