// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-column-generation.h"

#include "ns3/mccr-platform.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrColumnGeneration");

/// The iterations in a row that may gain less than the rule asks.
static constexpr int IDLE_ITERATIONS = 5;

bool
GenerateColumns(Formulation& formulation, const StoppingRule& rule, Budget& budget)
{
    auto isWithinGap = [&] {
        if (rule.report)
        {
            rule.report(formulation.objective, formulation.bound);
        }
        return formulation.objective <=
               std::max(formulation.bound, rule.knownBound) * (1 + rule.gap);
    };
    const double firstWork = budget.context->meter.work;
    double nextProof = budget.context->tuning.firstInterimProof;
    double lastGainAt = INFINITY;
    int idle = 0;
    while (!isWithinGap() && formulation.SolveMaster(budget) && !isWithinGap())
    {
        NS_LOG_DEBUG("objective " << formulation.objective << " bound " << formulation.bound
                                  << " at " << budget.GetCost().seconds);
        ++budget.context->monitor.iterations;
        if (rule.leastGain == 0 || formulation.objective < lastGainAt - rule.leastGain)
        {
            lastGainAt = formulation.objective;
            idle = 0;
        }
        if (idle++ >= IDLE_ITERATIONS)
        {
            break;
        }
        bool hasAdded = formulation.PriceHeuristically(budget);
        const double work = budget.context->meter.work - firstWork;
        if (rule.prove && !hasAdded)
        {
            hasAdded = formulation.PriceExactly(budget);
        }
        else if (rule.prove && work > nextProof)
        {
            // So that a solve which is stopped has a recent bound.
            nextProof = 1.5 * work;
            Budget part = budget.Cap(work / 10);
            formulation.PriceExactly(part);
        }
        if (!hasAdded)
        {
            break;
        }
    }
    return isWithinGap() || !budget.IsSpent();
}

} // namespace ns3::mccr
